package org.anonvote.ingest;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.anonvote.experiments.Submission;
import org.anonvote.model.InvalidInputException;

/** The routes. META-INF/openapi.yaml describes them. */
@Path("/api/v1/submissions")
public final class SubmissionsResource {
    private final HttpSubmissions submissions;

    SubmissionsResource(HttpSubmissions submissions) {
        this.submissions = submissions;
    }

    @POST
    public Response submit(@Context UriInfo uri, InputStream body) throws IOException {
        Map<String, List<String>> query = uri.getQueryParameters();
        HttpSubmissions.Receipt receipt = submissions.submit(body, submission -> withOptions(submission, query));
        return accepted(receipt);
    }

    @DELETE
    @Path("/{id}")
    public Response cancel(@PathParam("id") String id) {
        return accepted(submissions.cancel(id));
    }

    private static Submission withOptions(Submission submission, Map<String, List<String>> query) {
        Submission changed = submission;
        for (Map.Entry<String, List<String>> option : query.entrySet()) {
            if (option.getValue().size() != 1) {
                throw new InvalidInputException(
                        option.getKey(), "the query parameter is given more than once", "Give it once.");
            }
            String value = option.getValue().get(0);
            changed = switch (option.getKey()) {
                case "id" -> changed.withId(value);
                case "name" -> changed.withName(value);
                case "timeLimit" -> changed.withTimeLimit(value);
                default ->
                    throw new InvalidInputException(
                            option.getKey(), "there is no such query parameter", "Use id, name or timeLimit.");
            };
        }
        return changed;
    }

    private static Response accepted(HttpSubmissions.Receipt receipt) {
        // An id has no character that JSON or a URL would escape.
        return Response.accepted("{\"id\":\"" + receipt.id() + "\",\"size\":" + receipt.size() + "}")
                .type(MediaType.APPLICATION_JSON)
                .header(HttpHeaders.LOCATION, "/api/v1/batches/" + receipt.id())
                .build();
    }
}
