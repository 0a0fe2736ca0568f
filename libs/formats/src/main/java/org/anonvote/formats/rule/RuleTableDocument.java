package org.anonvote.formats.rule;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.TallyJson;
import org.anonvote.model.Solution;
import org.anonvote.model.proof.RuleTable;
import org.apache.commons.numbers.fraction.BigFraction;

/** The tallies at which a solution's rule may reform, streamed. Both forms leave the stream open. */
public final class RuleTableDocument {
    private RuleTableDocument() {}

    /** {@code {"values": [...], "table": [{"tally": [...], "probability": "1"}, ...]}}. */
    public static void writeJson(Solution solution, OutputStream stream) throws IOException {
        RuleTable table = RuleTable.of(solution).requireListable();
        Json.object(stream, out -> {
            out.writeFieldName("values");
            Json.exacts(out, solution.environment().values());
            TallyJson.writeEntries(out, "table", table::forEachNonZero);
        });
    }

    /** A column of counts for each value, then the probability as a decimal and as a fraction. */
    public static void writeCsv(Solution solution, OutputStream stream) throws IOException {
        RuleTable table = RuleTable.of(solution).requireListable();
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
        for (BigFraction value : solution.environment().values()) {
            out.write("reports " + Json.exact(value) + ",");
        }
        out.write("probability,probabilityExact\n");
        try {
            table.forEachNonZero((tally, probability) -> {
                try {
                    for (int count : tally.counts()) {
                        out.write(count + ",");
                    }
                    out.write(probability.doubleValue() + "," + Json.exact(probability) + "\n");
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        out.flush();
    }
}
