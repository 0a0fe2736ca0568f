package org.anonvote.http;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.HttpVersion;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.WebApplicationException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.Problem;
import org.anonvote.model.InvalidInputException;

/** Turns whatever stops a request into a problem document. */
public final class Problems {
    private static final System.Logger LOG = System.getLogger(Problems.class.getName());
    private static final Duration LINGER = Duration.ofSeconds(10);

    private Problems() {}

    /** Answers a request whose response has not begun. Call it on the request's event loop. */
    public static void send(RoutingContext context, Refusal refusal) {
        HttpServerResponse response = context.response();
        if (response.ended() || response.closed()) {
            return;
        }
        discardBody(context);
        refusal.headers().forEach(response::putHeader);
        response.setStatusCode(refusal.problem().status())
                .putHeader("Content-Type", Problem.MEDIA_TYPE)
                .end(Buffer.buffer(refusal.problem().toJson()));
    }

    /**
     * Drops the rest of an upload that is answered early. Closing at once would show a client that is still sending a
     * broken pipe instead of the answer, so the connection lingers for a while.
     */
    public static void discardBody(RoutingContext context) {
        HttpServerRequest request = context.request();
        if (request.isEnded()) {
            return;
        }
        request.handler(dropped -> {}).exceptionHandler(dropped -> {}).endHandler(null);
        boolean hasBody = request.headers().contains("Content-Length")
                || request.headers().contains("Transfer-Encoding");
        if (hasBody && request.version() != HttpVersion.HTTP_2) {
            context.response().putHeader("Connection", "close");
            context.vertx()
                    .setTimer(LINGER.toMillis(), timer -> request.connection().close());
        }
        request.resume();
    }

    /** Covers what never reaches a resource, and so never reaches {@link ProblemMapper}. */
    static void install(Router router, int order) {
        router.route().order(order).failureHandler(context -> {
            Throwable failure = context.failure();
            if (context.response().headWritten()) {
                context.response().reset();
            } else if (failure == null || (context.statusCode() >= 400 && context.statusCode() < 500)) {
                send(context, ofStatus(context.statusCode()));
            } else {
                send(context, of(failure));
            }
        });
        for (int status : List.of(400, 404, 405)) {
            router.errorHandler(status, context -> send(context, ofStatus(status)));
        }
    }

    static Refusal of(Throwable failure) {
        if (failure instanceof Refusal refusal) {
            return refusal;
        }
        if (failure instanceof InvalidInputException invalid) {
            return new Refusal(Problem.of(invalid));
        }
        if (failure instanceof WebApplicationException web && web.getResponse().getStatus() < 500) {
            return ofStatus(web.getResponse().getStatus());
        }
        LOG.log(Level.ERROR, "A request failed", failure);
        return ofStatus(500);
    }

    static Refusal ofStatus(int status) {
        String seeRoutes = "See /q/openapi for the routes and what they take.";
        return switch (status) {
            case 404 -> Refusal.of(status, "There is nothing at this path", seeRoutes);
            case 405 -> Refusal.of(status, "This path does not take this method", seeRoutes);
            case 406 -> Refusal.of(status, "This route cannot answer in a type that Accept lists", "Leave Accept out.");
            case 413 ->
                Refusal.of(
                        status,
                        "The body is larger than " + (Submission.MAX_BYTES >> 20) + " MiB",
                        "Split it, or describe the batch as a sweep or a sample.");
            default ->
                status >= 400 && status < 500
                        ? Refusal.of(status, "The request is malformed", seeRoutes)
                        : Refusal.of(500, "The server met a fault of its own", "Its log has the cause.");
        };
    }
}
