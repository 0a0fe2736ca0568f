package org.anonvote.aggregator.result;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The text of the patterns. That PostgreSQL finds names with them is a system test. */
class NamePatternTest {
    @Test
    void eachLetterStandsForAllItsCases() {
        assertThat(NamePattern.containing("aB7")).isEqualTo("(?:a|A)(?:b|B)(?:7)");
        assertThat(NamePattern.containing("σ")).isEqualTo("(?:σ|Σ|ς)");
    }

    @ParameterizedTest
    @CsvSource({"île, ÎLE", "οδος, ΟΔΟΣ", "москва, МОСКВА"})
    void theCaseInWhichATextIsTypedMakesNoDifference(String lower, String upper) {
        assertThat(NamePattern.containing(lower)).isEqualTo(NamePattern.containing(upper));
    }

    @Test
    void anAccentTypedApartIsJoinedToItsLetter() {
        assertThat(NamePattern.containing("e\u0301")).isEqualTo("(?:é|É)");
    }

    @Test
    void theSignsOfARegularExpressionStandForThemselves() {
        assertThat(NamePattern.containing(".(\\")).isEqualTo("(?:\\U0000002e)(?:\\U00000028)(?:\\U0000005c)");
    }

    /** The Kelvin sign is a capital of k, and a database in Latin-1 would refuse a statement that held it. */
    @Test
    void aRareCaseOfALatinLetterIsEscaped() {
        assertThat(NamePattern.containing("k")).isEqualTo("(?:k|K|\\U0000212a)");
    }
}
