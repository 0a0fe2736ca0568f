package org.anonvote.aggregator.batch;

import jakarta.inject.Singleton;
import java.util.Optional;
import org.anonvote.experiments.BatchOptions;
import org.anonvote.formats.text.Words;
import org.anonvote.http.Refusal;
import org.anonvote.model.InvalidInputException;
import org.anonvote.streaming.KafkaUnavailableException;
import org.anonvote.streaming.batches.Batch.Stage;
import org.anonvote.streaming.batches.BatchLog;

/** Batches as users name them. The batch log decides what happens to one, and the table follows. */
@Singleton
public final class Batches {
    private final BatchTable table;
    private final BatchLog log;

    Batches(BatchTable table, BatchLog log) {
        this.table = table;
        this.log = log;
    }

    /** Finds a batch from the moment that its submission is acknowledged, on any replica. */
    public StoredBatch require(String id) {
        try {
            BatchOptions.requireId(id);
        } catch (InvalidInputException e) {
            throw notFound(id);
        }
        Optional<StoredBatch> known = table.find(id);
        if (known.filter(batch -> !mayHaveBeenSentAgain(batch)).isPresent()) {
            return known.get();
        }
        try {
            log.catchUp();
        } catch (KafkaUnavailableException e) {
            return known.orElseThrow(() -> e);
        }
        return table.find(id).orElseThrow(() -> notFound(id));
    }

    public static Refusal notFound(String id) {
        return Refusal.of(404, "There is no batch " + Words.quoted(id), "See /api/v1/batches for those there are.");
    }

    /** Returns once the table shows the move. */
    void move(StoredBatch batch, Stage stage) {
        log.resolve(batch.logged().claim())
                .ifPresentOrElse(logged -> log.move(logged, stage), () -> table.move(batch, stage));
    }

    private static boolean mayHaveBeenSentAgain(StoredBatch batch) {
        return batch.logged().stage() == Stage.REJECTED || batch.logged().stage() == Stage.INTERRUPTED;
    }
}
