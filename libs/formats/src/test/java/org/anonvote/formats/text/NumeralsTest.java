package org.anonvote.formats.text;

import static org.anonvote.formats.Documents.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import org.anonvote.model.Fractions;
import org.anonvote.model.TooLargeException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumeralsTest {
    @ParameterizedTest
    @CsvSource({
        "0.1, 1/10",
        "1/10, 1/10",
        "1e-9, 1/1000000000",
        "-2.50E+1, -25",
        "' 3 / -6 ', -1/2",
        "0.5/1e1, 1/20",
        "+.5, 1/2",
        "7., 7",
        "−3, -3",
        "-0, 0",
        "0.30000000000000004, 7500000000000001/25000000000000000",
        "9007199254740993, 9007199254740993",
        "-9223372036854775808, -9223372036854775808"
    })
    void numbersAreReadExactly(String text, String exact) {
        assertThat(Fractions.text(Numerals.parse(text))).isEqualTo(exact);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "1/0", "1/2/3", "1,5", "0x10", "NaN", "Infinity", "1e", "1d", "1 2", "9^9^9"})
    void anythingElseIsRefusedWithItsText(String text) {
        assertThat(refusal(() -> Numerals.parse(text)))
                .isNotInstanceOf(TooLargeException.class)
                .hasMessageContaining('"' + text + '"');
    }

    @Test
    void hugeNumbersAreRefusedBeforeTheyAreMade() {
        for (String text : List.of("1e999999999", "1e-1001", "1/1e99999999999999999999", "1".repeat(2_501))) {
            assertThat(refusal(() -> Numerals.parse(text))).isInstanceOf(TooLargeException.class);
        }
        assertThat(Numerals.parse("1e-1000").getDenominator()).isEqualTo(BigInteger.TEN.pow(1000));
    }
}
