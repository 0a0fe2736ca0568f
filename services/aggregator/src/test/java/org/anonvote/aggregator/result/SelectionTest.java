package org.anonvote.aggregator.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.anonvote.formats.result.Finding;
import org.anonvote.http.Query;
import org.anonvote.model.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SelectionTest {
    private static final Map<String, Field> FIELDS = Field.all(List.of("eps"));

    /** Each parameter is written as in a URL, such as {@code sort=agents}. */
    private static Selection of(String... parameters) {
        List<String> known = new ArrayList<>(Selection.filters(FIELDS));
        known.add("sort");
        List<Map.Entry<String, String>> given = Stream.of(parameters)
                .map(parameter -> parameter.split("=", 2))
                .map(pair -> Map.entry(pair[0], pair[1]))
                .toList();
        return Selection.read(new Query(given, known), FIELDS);
    }

    @Test
    void anEmptyQueryOrBlankFieldsSelectEveryResultByIndex() {
        assertThat(of().outcomes()).containsExactlyInAnyOrder(Finding.values());
        assertThat(of().ranges()).isEmpty();
        assertThat(of().order()).isEqualTo(Field.INDEX);
        assertThat(of("status=", "name=", "min.agents=", "sort=")).isEqualTo(of());
    }

    @Test
    void statusAndGainMustBothHold() {
        assertThat(of("status=optimal,failed").outcomes())
                .containsExactlyInAnyOrder(Finding.GAIN, Finding.NO_GAIN, Finding.FAILED);
        assertThat(of("gain=false").outcomes()).containsExactly(Finding.NO_GAIN);
        assertThat(of("status=bounded", "gain=true").outcomes()).isEmpty();
    }

    @Test
    void aBoundMayBeAFractionAndTheMissingOneIsInfinite() {
        assertThat(of("min.parameters.eps=1/4", "max.agents=5").ranges())
                .containsExactlyInAnyOrder(
                        new Selection.Range(FIELDS.get("parameters.eps"), 0.25, Double.POSITIVE_INFINITY),
                        new Selection.Range(FIELDS.get("agents"), Double.NEGATIVE_INFINITY, 5));
    }

    @Test
    void aMinusSignReversesTheOrder() {
        assertThat(of("sort=-agents").sort()).isEqualTo(FIELDS.get("agents"));
        assertThat(of("sort=-agents").descending()).isTrue();
        assertThat(of("sort=agents").descending()).isFalse();
    }

    @Test
    void aFieldHeldAtOneValueGivesTheOrderOnlyOfASortByIndex() {
        assertThat(of("min.agents=3", "max.agents=3").order()).isEqualTo(FIELDS.get("agents"));
        assertThat(of("min.agents=3", "max.agents=4").order()).isEqualTo(Field.INDEX);
        assertThat(of("min.agents=3", "max.agents=3", "sort=ordinal").order()).isEqualTo(FIELDS.get("ordinal"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sort=gain", "sort=-", "status=good", "gain=1", "min.agents=few", "max.parameters.n=1"})
    void aWrongParameterIsRefusedByItsName(String parameter) {
        assertThatExceptionOfType(InvalidInputException.class)
                .isThrownBy(() -> of(parameter))
                .extracting(InvalidInputException::place)
                .isEqualTo(parameter.substring(0, parameter.indexOf('=')));
    }
}
