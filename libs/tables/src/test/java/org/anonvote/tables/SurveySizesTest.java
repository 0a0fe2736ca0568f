package org.anonvote.tables;

import static org.anonvote.formats.Documents.refusal;
import static org.anonvote.tables.Surveys.assertGives;
import static org.anonvote.tables.Surveys.doubts;
import static org.anonvote.tables.Surveys.input;
import static org.anonvote.tables.Surveys.respondents;
import static org.anonvote.tables.Surveys.tabulate;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.anonvote.tables.survey.Coding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How many respondents a survey's rows stand for. */
class SurveySizesTest {
    private static final String COLUMNS = "--group g --answer q --seats 4";

    @Test
    void countsAddUpToTheRespondents() {
        Tabulation tabulation = tabulate(input("counts.csv"), COLUMNS + " --count Freq");

        assertGives(
                tabulation,
                "{'values':[-1,1],'types':[{'name':'A','count':2,'weights':[200,300],'respondents':500},"
                        + "{'name':'B','count':2,'weights':[350,150],'respondents':500}]}");
        assertThat(doubts(tabulation)).isEmpty();
        assertThat(tabulation.coding().answers())
                .extracting(Coding.CodedAnswer::count)
                .containsExactly(550L, 450L);
    }

    @ParameterizedTest
    @ValueSource(strings = {" --weight Freq", ""})
    void countsThatAreTakenForWeightsOrPassedOverAreNoted(String option) {
        Tabulation tabulation = tabulate(input("counts.csv"), COLUMNS + option);

        assertThat(respondents(tabulation)).containsExactly(2, 2);
        assertThat(doubts(tabulation)).singleElement().asString().contains("\"Freq\"", "counts of people", "--count");
    }

    @Test
    void missingAnswersAreDoubtedByTheirPeopleAndNotByTheirRows() {
        String counted = "g,q,k¶A,1,30¶A,-1,20¶A,NA,";

        assertThat(doubts(tabulate(counted + 2, COLUMNS + " --count k"))).isEmpty();
        assertThat(doubts(tabulate(counted + 40, COLUMNS + " --count k"))).hasSize(1);
    }

    @Test
    void countsUnderAnyHeaderAreToldByTheirSize() {
        assertThat(doubts(tabulate("g,q,w¶A,1,20¶A,-1,7", COLUMNS + " --weight w")))
                .hasSize(1);
        assertThat(doubts(tabulate("g,q,w¶A,1,2¶A,-1,1", COLUMNS + " --weight w")))
                .isEmpty();
        assertThat(doubts(tabulate("g,q,w¶A,1,20.5¶A,-1,7", COLUMNS + " --weight w")))
                .isEmpty();
    }

    @Test
    void weightsThatGoWithTheAnswersShrinkTheSampleBelowKishsSize() {
        Tabulation tabulation =
                tabulate(input("heavy-weights.csv"), "--group group --answer answer --weight weight --seats 3");

        assertThat(respondents(tabulation)).containsExactly(42);
        assertThat(doubts(tabulation)).isEmpty();
    }

    @Test
    void kishsSizeHoldsWhereItIsTheSmaller() {
        String heavyAtTheMean = "g,q,w¶A,0,20¶" + "A,-1,1¶A,1,1¶".repeat(10);

        assertThat(respondents(tabulate(heavyAtTheMean, COLUMNS + " --weight w")))
                .containsExactly(4);
    }

    @Test
    void aCountedRowIsTheSameAsThatManyRows() {
        Random random = new Random(1);
        StringBuilder counted = new StringBuilder("g,q,w,k¶");
        StringBuilder repeated = new StringBuilder("g,q,w¶");
        for (int row = 0; row < 60; row++) {
            String cells = random.nextInt(3) + "," + (random.nextInt(5) - 2) + ",0." + (1 + random.nextInt(9));
            int count = random.nextInt(6);
            counted.append(cells + "," + count + "¶");
            repeated.append((cells + "¶").repeat(count));
        }

        assertThat(tabulate(counted.toString(), COLUMNS + " --weight w --count k")
                        .json()
                        .toBytes())
                .isEqualTo(tabulate(repeated.toString(), COLUMNS + " --weight w")
                        .json()
                        .toBytes());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2.5        | --count k            | choose it with --weight
            -2         | --count k            | the count -2 is negative
            3000000000 | --count k            | is not a number of respondents
            2147483647 | --count k            | more than 2,147,483,647 respondents
            2          | --count k --weight k | also given as --weight
            """)
    void aBadCountIsRefused(String count, String options, String message) {
        assertThat(refusal(() -> tabulate("g,q,k¶A,1,5¶A,-1," + count, COLUMNS + " " + options)))
                .hasMessageContaining(message);
    }
}
