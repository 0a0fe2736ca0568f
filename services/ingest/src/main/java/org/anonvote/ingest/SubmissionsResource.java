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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.json.Binding;
import org.anonvote.formats.text.Words;
import org.anonvote.http.ForwardedPrefix;
import org.anonvote.http.PostedBody;
import org.anonvote.http.PostedDocument;
import org.anonvote.model.InvalidInputException;
import org.anonvote.tables.Workbook;

/** The routes. META-INF/openapi.yaml describes them. */
@Path("/api/v1/submissions")
public final class SubmissionsResource {
    private static final List<String> PARAMETERS = List.of("id", "name", "timeLimit", "gap", "sheet");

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
        Map<String, String> given = new LinkedHashMap<>();
        for (Map.Entry<String, String> parameter : posted.parameters()) {
            String name = parameter.getKey();
            if (!PARAMETERS.contains(name)) {
                throw new InvalidInputException(
                        Words.excerpt(name),
                        "there is no such query parameter or field",
                        "Use one of " + String.join(", ", PARAMETERS) + ".");
            }
            if (given.put(name, parameter.getValue()) != null) {
                throw new InvalidInputException(name, "the parameter is given more than once", "Give it once.");
            }
        }
        Submission submission = Submission.read(Workbook.asText(posted.source(), given.get("sheet")));
        for (Map.Entry<String, String> option : given.entrySet()) {
            submission = switch (option.getKey()) {
                case "id" -> submission.withId(option.getValue());
                case "name" -> submission.withName(option.getValue());
                case "gap" -> submission.withGap(option.getValue());
                case "timeLimit" -> submission.withTimeLimit(option.getValue());
                default -> submission;
            };
        }
        return submission;
    }

    private static Response accepted(HttpSubmissions.Receipt receipt, RoutingContext context) {
        String prefix = ForwardedPrefix.of(context.request().headers().getAll(ForwardedPrefix.HEADER));
        // An id has no character that a URL would escape.
        return Response.accepted(Binding.of(receipt).toBytes())
                .type(MediaType.APPLICATION_JSON)
                .header(HttpHeaders.LOCATION, prefix + "/api/v1/batches/" + receipt.id())
                .build();
    }
}
