package org.anonvote.aggregator.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.anonvote.aggregator.batch.Batches;
import org.anonvote.aggregator.batch.StoredBatch;
import org.anonvote.experiments.BootstrapRequest;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.summary.BootstrapDraws;
import org.anonvote.formats.text.Words;
import org.anonvote.formats.words.ErrorBars;
import org.anonvote.http.Query;
import org.anonvote.http.Refusal;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;

/**
 * Works out a result's error bars from a stored bootstrap. The two are batches of their own, and nothing stored links
 * them, so a request for the result names the bootstrap in its parameter {@code draws}.
 */
final class JoinedDraws {
    /** Every draw is read whole while the client waits. */
    private static final int MOST_DRAWS = 10_000;

    private final Batches batches;
    private final Results results;

    JoinedDraws(Batches batches, Results results) {
        this.batches = batches;
        this.results = results;
    }

    /**
     * Reads the draws that the bootstrap has so far.
     *
     * @param seed as the client gives it. A batch does not keep its seed, which the error bars only cite.
     */
    ErrorBars errorBars(Result answer, String bootstrapId, String seed) {
        Environment own = Results.solutionOf(answer).environment();
        StoredBatch bootstrap = requireBootstrap(bootstrapId);
        Map<String, String> options =
                Map.of("bootstrap", String.valueOf(bootstrap.manifest().size()), "seed", seed);
        BootstrapDraws draws = new BootstrapDraws(
                answer, BootstrapRequest.in(options).orElseThrow().seed());
        try {
            results.export(bootstrap, Selection.all(), document -> {
                Result draw = ResultJson.read(document);
                if (draw.solution()
                        .filter(drawn -> !isSameBody(own, drawn.environment()))
                        .isPresent()) {
                    throw Query.refusal(
                            "draws", bootstrapId, "is a bootstrap of another body", "Give one of this result.");
                }
                draws.add(draw);
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return draws.errorBars();
    }

    private StoredBatch requireBootstrap(String id) {
        StoredBatch batch = batches.require(id);
        if (!batch.manifest().kind().equals("bootstrap")) {
            throw Query.refusal(
                    "draws", id, "is no bootstrap", "Submit the environment with bootstrap=N, and give that batch.");
        }
        if (batch.manifest().size() > MOST_DRAWS) {
            throw Refusal.of(
                    413,
                    "Error bars are worked out from at most " + Words.count(MOST_DRAWS) + " draws",
                    "Submit fewer, or read the intervals in the bootstrap's summary.");
        }
        return batch;
    }

    /** A draw changes only the opinions, so its values, seats, questions and restrictions must be the answer's. */
    private static boolean isSameBody(Environment own, Environment drawn) {
        return own.values().equals(drawn.values())
                && seats(own).equals(seats(drawn))
                && own.questionCount() == drawn.questionCount()
                && own.restrictions().equals(drawn.restrictions());
    }

    private static List<Integer> seats(Environment environment) {
        return environment.types().stream().map(AgentType::count).toList();
    }
}
