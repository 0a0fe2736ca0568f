package org.anonvote.system.api;

import static org.anonvote.system.api.StoredSweeps.RESULTS;
import static org.anonvote.system.api.StoredSweeps.select;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;

/** Exports of the {@link StoredSweeps}. {@link QueryIT} runs these tests. */
abstract class ExportQueries {
    private final Api api = new Api(SharedStack.get().url());

    @Test
    void anExportIsTheStoredDocumentsInIndexOrder() {
        assertThat(api.text("/api/v1/batches/query-large/results?format=jsonl")
                        .lines()
                        .toList())
                .isEqualTo(RESULTS.get("query-large").stream()
                        .map(JsonNode::toString)
                        .toList());
    }

    @Test
    void aFilteredCsvExportKeepsFormulasAsText() {
        List<String> lines = api.text("/api/v1/batches/query-small/results?format=csv&name=nigsberg")
                .lines()
                .toList();

        assertThat(lines.get(0)).startsWith("index,name,status,agents,a,b,ordinal");
        assertThat(lines.stream().skip(1).map(line -> line.substring(0, line.indexOf("\",") + 1)))
                .containsExactlyElementsOf(select("query-small", "sort=index&name=nigsberg").stream()
                        .map(index -> index + ",\"'=Königsberg " + index + "\"")
                        .toList());
    }
}
