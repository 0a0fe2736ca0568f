package org.anonvote.aggregator.submission;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.streams.Pipe;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.anonvote.http.ForwardedPrefix;
import org.anonvote.http.Problems;
import org.anonvote.http.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Streams a submission to ingest at ingest's pace, holding neither a thread nor the body. Ingest sets the limits. */
public final class Relay {
    private static final Logger LOG = LoggerFactory.getLogger(Relay.class);
    private static final String PATH = "/api/v1/submissions";
    private static final List<String> HEADERS_IN =
            List.of("Content-Type", "Content-Length", "Content-Encoding", ForwardedPrefix.HEADER);
    private static final List<String> HEADERS_OUT =
            List.of("Content-Type", "Location", "Retry-After", "Accept-Encoding");
    private static final int CONNECTIONS = 128;
    private static final Duration CONNECT = Duration.ofSeconds(3);

    /** Ingest answers only once it has checked and queued the whole batch. */
    private static final Duration ANSWER = Duration.ofMinutes(15);

    private final HttpClient client;
    private final String target;
    private final Optional<String> token;

    public Relay(Vertx vertx, URI ingest, Optional<String> token) {
        if (ingest.getHost() == null || !("http".equals(ingest.getScheme()) || "https".equals(ingest.getScheme()))) {
            throw new IllegalStateException(
                    "ANONVOTE_INGEST_URL is not an HTTP address. Give one like http://127.0.0.1:8081.");
        }
        this.client = vertx.createHttpClient(new HttpClientOptions(), new PoolOptions().setHttp1MaxSize(CONNECTIONS));
        this.target = ingest.resolve(PATH).toString();
        this.token = token;
    }

    public void install(Router router) {
        router.route(PATH).handler(context -> {
            if (context.request().method().equals(HttpMethod.POST)) {
                relay(context);
            } else {
                context.response().putHeader("Allow", "POST");
                context.fail(405);
            }
        });
    }

    private void relay(RoutingContext context) {
        HttpServerRequest request = context.request();
        Pipe<Buffer> upload = request.pipe().endOnFailure(false);
        RequestOptions options = new RequestOptions()
                .setMethod(HttpMethod.POST)
                .setAbsoluteURI(target)
                .setURI(request.query() == null ? PATH : PATH + "?" + request.query())
                .setConnectTimeout(CONNECT.toMillis())
                .setIdleTimeout(ANSWER.toMillis());
        client.request(options)
                .onSuccess(onward -> send(context, upload, onward))
                .onFailure(failure -> unavailable(context, failure));
    }

    private void send(RoutingContext context, Pipe<Buffer> upload, HttpClientRequest onward) {
        HEADERS_IN.forEach(
                name -> onward.headers().add(name, context.request().headers().getAll(name)));
        token.ifPresent(secret -> onward.putHeader("Authorization", "Bearer " + secret.strip()));
        onward.setChunked(!onward.headers().contains("Content-Length"));
        onward.exceptionHandler(failure -> LOG.debug("A submission to ingest broke off", failure));
        // An upload that breaks off must not reach ingest as a shorter one that is whole.
        Future<Void> sent = upload.to(onward).onFailure(failure -> onward.reset());
        onward.response()
                .compose(answer -> answer.body().onSuccess(body -> reply(context, answer, body)))
                .onFailure(failure -> unavailable(context, failure))
                .onComplete(done -> {
                    if (!sent.isComplete()) {
                        onward.connection().close();
                    }
                });
    }

    private static void reply(RoutingContext context, HttpClientResponse answer, Buffer body) {
        if (answer.statusCode() == 401 || answer.statusCode() == 403) {
            Problems.send(
                    context,
                    Refusal.of(
                            502,
                            "Ingest does not let the aggregator in",
                            "Give both the same ANONVOTE_TOKEN, or both ANONVOTE_ALLOW_OPEN_ACCESS."));
            return;
        }
        HttpServerResponse response = context.response();
        if (!response.closed()) {
            Problems.discardBody(context);
            HEADERS_OUT.forEach(name -> answer.headers().getAll(name).forEach(v -> response.putHeader(name, v)));
            response.setStatusCode(answer.statusCode()).end(body);
        }
    }

    private static void unavailable(RoutingContext context, Throwable failure) {
        LOG.debug("Ingest did not answer", failure);
        Problems.send(
                context,
                Refusal.unavailable(
                        "Ingest is not answering, so the submission may not have been taken",
                        "Send it again shortly: with the same id it cannot run twice."));
    }
}
