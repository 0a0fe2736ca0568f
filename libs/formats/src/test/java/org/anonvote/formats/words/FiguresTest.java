package org.anonvote.formats.words;

import static org.assertj.core.api.Assertions.assertThat;

import org.anonvote.formats.text.Numerals;
import org.anonvote.model.Interval;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    @ParameterizedTest
    @CsvSource({
        "1/3, 1/3, 0.333333, 33.33%",
        "0.01150001, 0.01150002, 0.0115, 1.15%",
        "0.1234561, 0.1234569, 0.12346, 12.35%",
        "0.011512, 0.011534, 0.0115, 1.15%",
        "0.01149999, 0.01170001, 0.0114999 to 0.0117001, 1.149% to 1.171%",
        "-0.25, 0.5, -0.25 to 0.5, -25% to 50%",
        "0.9996, 0.9998, 1, 99.96% to 99.98%",
        "123410, 123490, 123410 to 123490, 12340000% to 12350000%"
    })
    void anIntervalShowsNoDigitThatItLeavesOpen(String lower, String upper, String decimal, String percent) {
        Interval interval = new Interval(Numerals.parse(lower), Numerals.parse(upper));

        assertThat(Figures.decimal(interval)).isEqualTo(decimal);
        assertThat(Figures.percent(interval)).isEqualTo(percent);
    }
}
