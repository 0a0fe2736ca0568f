package org.anonvote.aggregator.batch;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * What was done about a batch that lacked results when the queues had moved past it.
 *
 * @param runAgain counts a job each time that it was queued again
 * @param at when the last try began
 */
public record Reconciled(int tries, long readAgain, long runAgain, long givenUp, Instant at) {
    /** From a row of the batch table; null if the batch never needed a try. */
    static @Nullable Reconciled read(ResultSet row) throws SQLException {
        Timestamp at = row.getTimestamp("tried_at");
        return at == null
                ? null
                : new Reconciled(
                        row.getInt("tries"),
                        row.getLong("read_again"),
                        row.getLong("run_again"),
                        row.getLong("given_up"),
                        at.toInstant());
    }

    /** For people, on the command line and on the page. */
    String sentence() {
        return "Some results of this batch went missing, and were sought again. Results read again: "
                + Words.count(readAgain) + ". Jobs run again: " + Words.count(runAgain) + ". Jobs given up as failed: "
                + Words.count(givenUp) + ".";
    }

    Json json() {
        return Json.object(out -> out.put("tries", tries)
                .put("readAgain", readAgain)
                .put("runAgain", runAgain)
                .put("givenUp", givenUp)
                .put("at", at.toString())
                .put("note", sentence()));
    }
}
