package org.anonvote.ingest;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.anonvote.experiments.BatchOptions;
import org.anonvote.experiments.BootstrapRequest;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.json.Json;
import org.anonvote.http.ForwardedPrefix;
import org.anonvote.http.PostedBody;
import org.anonvote.http.PostedDocument;
import org.anonvote.http.Query;
import org.anonvote.tables.Workbook;

/** The routes. META-INF/openapi.yaml describes them. */
@Path("/api/v1/submissions")
public final class SubmissionsResource {
    private static final List<String> PARAMETERS = Stream.of(
                    BatchOptions.NAMES, BootstrapRequest.NAMES, List.of("sheet"))
            .flatMap(List::stream)
            .toList();

    private final HttpSubmissions submissions;

    SubmissionsResource(HttpSubmissions submissions) {
        this.submissions = submissions;
    }

    @POST
    public Response submit(InputStream sent, RoutingContext context) throws IOException {
        PostedBody body = new PostedBody(
                context, sent, Submission.MAX_BYTES >> 20, "Split it, or describe the batch as a sweep or a sample.");
        return accepted(submissions.submit(body, unpacked -> read(body.unwrap(unpacked, PARAMETERS))), context);
    }

    @DELETE
    @Path("/{id}")
    public Response cancel(@PathParam("id") String id, RoutingContext context) {
        return accepted(submissions.cancel(id), context);
    }

    private static Submission read(PostedDocument posted) {
        Map<String, String> given = new Query(posted.parameters(), PARAMETERS).all();
        Submission submission = Submission.read(Workbook.asText(posted.source(), given.get("sheet")))
                .with(given);
        return BootstrapRequest.in(given).map(submission::bootstrapped).orElse(submission);
    }

    private static Response accepted(HttpSubmissions.Receipt receipt, RoutingContext context) {
        String prefix = ForwardedPrefix.of(context.request().headers().getAll(ForwardedPrefix.HEADER));
        Json body = Json.object(out -> out.put("id", receipt.id()).put("size", receipt.size()));
        // An id has no character that a URL would escape.
        return Response.accepted(body.toBytes())
                .type(MediaType.APPLICATION_JSON)
                .header(HttpHeaders.LOCATION, prefix + "/api/v1/batches/" + receipt.id())
                .build();
    }
}
