package org.anonvote.formats.words;

import static org.assertj.core.api.Assertions.assertThat;

import org.anonvote.formats.text.Numerals;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BracketWordsTest {
    @ParameterizedTest
    @CsvSource({
        "1, 1e-9, one part in a billion",
        "1, 1.0000001e-9, one part in a hundred million",
        "5, 4e-9, one part in a billion",
        "1, 9.99e-5, one part in ten thousand",
        "1, 1.8e-19, one part in 10^18",
        "1, 0.00101, 0.11%",
        "2, 1.781, 90%",
        "1, 7511, 7600 times its welfare",
        "0, 0.121, 0.13 in welfare"
    })
    void aWidthIsNeverUnderstated(int welfare, String excess, String words) {
        assertThat(BracketWords.width(
                        BigFraction.of(welfare), Numerals.parse(excess).add(welfare)))
                .isEqualTo(words);
    }
}
