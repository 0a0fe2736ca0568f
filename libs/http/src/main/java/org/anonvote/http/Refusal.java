package org.anonvote.http;

import java.util.Map;
import org.anonvote.formats.Problem;

/** Ends a request with a problem document. It is an answer rather than a fault, so it has no stack trace. */
public final class Refusal extends RuntimeException {
    private static final String RETRY_AFTER_SECONDS = "5";

    private final Problem problem;

    public Refusal(Problem problem) {
        super(problem.detail(), null, false, false);
        this.problem = problem;
    }

    /**
     * @param cause what is wrong, without a full stop
     * @param fix what to do, as a sentence
     */
    public static Refusal of(int status, String cause, String fix) {
        return new Refusal(Problem.of(status, cause, fix));
    }

    /** A 503: the same request may succeed later. */
    public static Refusal unavailable(String cause, String fix) {
        return of(503, cause, fix);
    }

    public Problem problem() {
        return problem;
    }

    /** The headers that the status calls for. */
    Map<String, String> headers() {
        return switch (problem.status()) {
            case 401 -> Map.of("WWW-Authenticate", "Bearer realm=\"anonvote\"");
            case 415 -> Map.of("Accept-Encoding", "gzip");
            case 429, 503 -> Map.of("Retry-After", RETRY_AFTER_SECONDS);
            default -> Map.of();
        };
    }
}
