package org.anonvote.aggregator.summary;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.anonvote.aggregator.batch.StoredBatch;
import org.anonvote.aggregator.result.Row;

/**
 * The summary of a batch, or of all, from one snapshot.
 *
 * @param groups the total again, if no groups were asked for
 */
record Summary(Aggregate total, List<Best> best, GroupAggregates groups) {
    record Best(StoredBatch batch, Row row) {}

    /** @param by the names of the grouping, in the order that the groups follow */
    void writeFields(JsonGenerator json, List<String> by, boolean brief) throws IOException {
        total.writeFields(json, false);
        json.writeArrayFieldStart("best");
        for (Best one : best) {
            one.row().write(json, one.batch());
        }
        json.writeEndArray();
        if (by.isEmpty()) {
            return;
        }
        json.writeFieldName("by");
        json.writeArray(by.toArray(String[]::new), 0, by.size());
        json.writeArrayFieldStart("groups");
        Grouping grouping = groups.grouping();
        int slowest = grouping.names().indexOf(by.get(0));
        for (int cell : groups.numbers().stream()
                .sorted(Comparator.comparingInt(number -> grouping.position(number, slowest)))
                .toList()) {
            groups.at(cell).writeGroup(json, cell, brief);
        }
        json.writeEndArray();
    }
}
