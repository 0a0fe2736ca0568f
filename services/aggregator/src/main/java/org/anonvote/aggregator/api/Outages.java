package org.anonvote.aggregator.api;

import jakarta.ws.rs.core.Response;
import org.anonvote.aggregator.database.DatabaseException;
import org.anonvote.http.ProblemMapper;
import org.anonvote.http.Refusal;
import org.anonvote.streaming.KafkaUnavailableException;
import org.anonvote.streaming.Trouble;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Answers 503, with the cause, while a server that the request needs is away. */
final class Outages {
    private final ProblemMapper problems = new ProblemMapper();

    @ServerExceptionMapper
    Response database(DatabaseException failure) {
        return problems.toResponse(
                failure.isOurFault()
                        ? failure
                        : Refusal.unavailable(
                                Trouble.describe(failure), "Try again shortly: results wait in Kafka meanwhile."));
    }

    @ServerExceptionMapper
    Response kafka(KafkaUnavailableException failure) {
        return problems.toResponse(Refusal.unavailable(Trouble.describe(failure), "Try again shortly."));
    }
}
