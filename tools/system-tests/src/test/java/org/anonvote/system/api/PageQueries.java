package org.anonvote.system.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.anonvote.system.api.StoredSweeps.get;
import static org.anonvote.system.api.StoredSweeps.index;
import static org.anonvote.system.api.StoredSweeps.indexes;
import static org.anonvote.system.api.StoredSweeps.select;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sorted and filtered pages of the {@link StoredSweeps}. {@link QueryIT} runs these tests. */
abstract class PageQueries {
    private final Api api = new Api(SharedStack.get().url());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            query-small | 70   | sort=index
            query-small | 70   | sort=-index&view=full
            query-small | 45   | sort=lossRecovered
            query-small | 45   | sort=-lossRecovered
            query-small | 70   | sort=-cardinal&status=bounded,failed,optimal
            query-small | 70   | sort=agents&gain=false
            query-small | 5    | sort=-parameters.b&status=failed
            query-small | 10   | sort=index&min.parameters.a=3&max.parameters.a=3
            query-small | 20   | sort=-ordinal&min.ordinal=2&max.ordinal=5&name=PLAIN
            query-small | 20   | sort=weighted&min.cardinalOverOrdinal=1.001&max.parameters.b=4
            query-large | 1000 | sort=-cardinalOverOrdinal&min.agents=3
            query-large | 1000 | sort=ordinal&min.cardinalOverOrdinal=1.001&min.agents=2
            query-large | 300  | sort=index&min.cardinalOverOrdinal=1.5
            """)
    void pagesGiveEachSelectedResultOnceAndInOrder(String id, int limit, String query) {
        List<Integer> paged = new ArrayList<>();
        String path = id + "/results?limit=" + limit + "&" + query + (query.contains("view") ? "" : "&view=brief");
        for (JsonNode page = get(path);
                ;
                page = get(path + "&after=" + page.get("next").asText())) {
            paged.addAll(indexes(page.get("results")));
            if (page.get("next").isNull()) {
                break;
            }
            assertThat(page.get("results")).hasSize(limit);
        }

        assertThat(paged).hasSizeGreaterThan(limit).isEqualTo(select(id, query));
    }

    @Test
    void aNameIsFoundInAnyLetterCaseOfAnyScript() {
        List<String> names = List.of("Île de Ré", "ΟΔΟΣ", "МОСКВА", "İzmir", "a.c (100%) [x]\\", "abc ile");
        try (Feed feed = new Feed(SharedStack.get())) {
            Batch batch = feed.sweep("query-names", 1, names.size());
            feed.send(
                    batch,
                    Feed.results(batch).stream()
                            .map(result -> result.put("name", names.get(index(result))))
                            .toList());
        }
        api.awaitComplete("query-names");

        Map.of("île", 0, "DE RE\u0301", 0, "οδος", 1, "москва", 2, "izmir", 3, "A.C", 4, "(100%) [X]\\", 4)
                .forEach((text, index) -> assertThat(
                                indexes(get("query-names/results?name=" + URLEncoder.encode(text, UTF_8))
                                        .get("results")))
                        .as(text)
                        .containsExactly(index));
    }

    @Test
    void aCursorServesOnlyItsOwnQuery() {
        String next = get("query-small/results?sort=ordinal").get("next").asText();

        assertThat(get("query-small/results?sort=weighted&after=" + next)
                        .get("status")
                        .asInt())
                .isEqualTo(400);
    }
}
