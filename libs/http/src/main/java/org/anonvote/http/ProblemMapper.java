package org.anonvote.http;

import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import org.anonvote.formats.Problem;

/** Answers whatever a resource throws with a problem document. Only an unexpected fault is logged. */
@Provider
public final class ProblemMapper implements ExceptionMapper<Throwable> {
    @Override
    public Response toResponse(Throwable failure) {
        Refusal refusal = Problems.of(failure);
        Response.ResponseBuilder response = Response.status(refusal.problem().status())
                .type(Problem.MEDIA_TYPE)
                .entity(refusal.problem().toJson());
        refusal.headers().forEach(response::header);
        return response.build();
    }
}
