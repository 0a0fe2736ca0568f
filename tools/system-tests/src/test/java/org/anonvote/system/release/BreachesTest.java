package org.anonvote.system.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.anonvote.system.harness.Api;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BreachesTest {
    private static final String JSON = "{'a': [{'b': 1}], 'c': null, 'time': [{'ms': 1}]}";
    private static final String CSV = "a,time\n1,2\n";

    private final Breaches breaches = new Breaches(Set.of("time"));

    @Test
    void additionsAndFreeValuesPass() throws IOException {
        assertThat(inJson("{'new': 1, 'a': [{'b': 1, 'new': 1}], 'c': null, 'time': [{'ms': 2}, {'new': 1}]}"))
                .isEmpty();
        assertThat(breaches.inCsv(CSV, "a,time,new\n1,3,4\n")).isEmpty();
        assertThat(breaches.inLines(List.of("a", "b"), "new\na\nnew\nb\n")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'b': 1|'renamed': 1|/a/0/b is gone",
                "'b': 1|'b': 2|/a/0/b was 1, and is 2",
                "'b': 1|'b': '1'|/a/0/b was 1, and is",
                "{'b': 1}|{'b': 1}, {'b': 1}|/a was",
                "'c': null|'d': null|/c is gone",
                "'ms': 1|'s': 1|/time/*/ms is gone",
                "'ms': 1|'ms': '1'|/time/*/ms was of the type NUMBER"
            })
    void aRemovedOrChangedFieldIsNamed(String part, String replacement, String breach) {
        assertThat(inJson(JSON.replace(part, replacement)))
                .singleElement()
                .asString()
                .startsWith(breach);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a\n1\n", "a,when\n1,2\n", "a,new,time\n1,0,2\n", "a,time\n0,2\n", "a,time\n"})
    void aRemovedMovedOrChangedColumnIsABreach(String current) throws IOException {
        assertThat(breaches.inCsv(CSV, current)).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a\n", "b\na\n", "a\nbb\n"})
    void aRemovedMovedOrChangedLineIsABreach(String current) {
        assertThat(breaches.inLines(List.of("a", "b"), current)).isNotEmpty();
    }

    private List<String> inJson(String current) {
        return breaches.inJson(Api.json(JSON.replace('\'', '"')), Api.json(current.replace('\'', '"')));
    }
}
