package org.anonvote.cli;

import static org.anonvote.cli.Ran.anonvote;
import static org.anonvote.cli.Ran.piping;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.anonvote.formats.json.Node;
import org.junit.jupiter.api.Test;

class RecommendationTest {
    private static final String TINY_GAIN = "../../testdata/inputs/tiny-gain.json";
    private static final String SURVEY = Ran.EXAMPLES + "anes-1996.csv";

    @Test
    void aReportOpensWithTheRuleThenHowSureThenTheCost() {
        assertThat(opening(anonvote("solve", Ran.PAPER)))
                .containsSubsequence("Adopt a cardinal rule", "Proved optimal", "85.31% more welfare");
        assertThat(opening(anonvote("solve", Ran.EXAMPLES + "agenda.json")))
                .containsSubsequence(
                        "Adopt one majority rule for all questions", "at least 5 of the 9", "Proved optimal");
    }

    @Test
    void aNegligibleGainRecommendsTheMajorityRuleAndKeepsItsFigures() {
        Ran report = anonvote("solve", TINY_GAIN);
        Ran json = anonvote("solve", TINY_GAIN, "--json");

        assertThat(opening(report))
                .contains("Adopt a majority rule", "gains less than 0.01% more")
                .doesNotContain("no anonymous rule does better");
        assertThat(report.output()).doesNotContainPattern("e-?[0-9]+%").doesNotContainPattern("[0-9/]{30}");
        assertThat(json.documents().get(0).get("cardinalBeatsOrdinal").bool()).isTrue();
        assertThat(piping(json.out(), "decide", "-", "--tally", "5,5,5,5,5").err())
                .contains("recommends the best majority rule");
        assertThat(piping(json.out(), "show", "-", "--verdict")
                        .documents()
                        .get(0)
                        .get("recommended")
                        .string())
                .isEqualTo("majority");
    }

    /** The words are read back as a rule, and must give the votes needed at every number of abstentions. */
    @Test
    void aShareOfTheVotesCastIsOnlyGivenWhereItIsExactlyTheRule() {
        Pattern share = Pattern.compile("more than ([0-9.]+)% of the votes cast");
        int matched = 0;
        for (int gain = 1; gain <= 30; gain++) {
            String body = "{\"values\": [-10, 0, " + gain
                    + "], \"types\": [{\"count\": 6, \"weights\": [5, 2, 4]}, {\"count\": 7, \"weights\": [1, 3, 4], \"welfareWeight\": 2}]}";
            Ran json = piping(body, "solve", "-", "--json");
            Matcher words = share.matcher(piping(json.out(), "show", "-").words());
            if (words.find()) {
                matched++;
                BigDecimal percent = new BigDecimal(words.group(1));
                assertThat(json.documents()
                                .get(0)
                                .get("votesNeeded")
                                .items(Node::integer)
                                .subList(0, 13))
                        .isEqualTo(IntStream.range(0, 13)
                                .mapToObj(z -> percent.multiply(BigDecimal.valueOf(13 - z))
                                                .movePointLeft(2)
                                                .intValue()
                                        + 1)
                                .toList());
            }
        }
        assertThat(matched).isGreaterThan(5);
    }

    @Test
    void errorBarsAreThoseOfTheBootstrapWithTheSameSeed() {
        String counts =
                "{\"values\": [-3, -1, 1, 3], \"types\": [{\"count\": 2, \"weights\": [9, 4, 6, 5]}, {\"count\": 3, \"weights\": [2, 7, 6, 8]}]}";
        Ran joined = piping(counts, "solve", "-", "--bootstrap", "40", "--seed", "7", "--json");
        Node bars = joined.documents().get(0).get("bootstrap");
        List<Double> drawn = piping(
                        "{\"bootstrap\": {\"seed\": 7, \"size\": 40, \"environment\": " + counts + "}}",
                        "solve",
                        "-",
                        "--json")
                .documents()
                .stream()
                .map(draw -> draw.get("welfare").get("ordinal").get("value").approximately())
                .sorted()
                .toList();

        assertThat(bars.get("intervals95").get("ordinal").get("from").approximately())
                .isCloseTo(drawn.get(0), within(1e-12));
        assertThat(bars.get("intervals95").get("ordinal").get("to").approximately())
                .isCloseTo(drawn.get(38), within(1e-12));
        assertThat(piping(joined.out(), "verify", "-").output()).contains("NOT CHECKED", "proved optimal");
        assertThat(piping(joined.out(), "show", "-").words()).contains("In 40 redraws", "95% interval");
    }

    @Test
    void aTableOfWholeCountsSuppliesItsRespondentsAndSaysSo() {
        assertThat(anonvote("solve", SURVEY, "--bootstrap", "3").words())
                .contains("taken as counts of respondents, 187 to 444");
        assertThat(piping("type,count,-1,1\na,2,40,60\nb,1,55,45", "solve", "-", "--bootstrap", "3")
                        .words())
                .contains("look like percentages");
        assertThat(piping("type,count,respondents,-1,1\na,3,50,40,60", "solve", "-", "--bootstrap", "3")
                        .words())
                .doesNotContain("taken as counts");
    }

    @Test
    void aBootstrapThatCannotBeDrawnIsRefusedBeforeAnythingIsSolved() {
        assertThat(anonvote("solve", Ran.PAPER, "--bootstrap", "9").message(2)).contains("types[0]", "respondents");
        assertThat(anonvote("solve", Ran.EXAMPLES + "sweep.json", "--bootstrap", "9")
                        .message(2))
                .contains("one environment");
        assertThat(anonvote("solve", SURVEY, "--bootstrap", "0").message(2)).contains("number of draws");
        assertThat(anonvote("solve", SURVEY, "--seed", "3").message(2)).contains("a seed is for a bootstrap");
    }

    @Test
    void aRequestToJudgeARuleIsSentOnToEvaluate() {
        assertThat(anonvote("solve", Ran.EXAMPLES + "council.json").message(2)).contains("anonvote evaluate");
    }

    private static String opening(Ran report) {
        return report.output().lines().limit(10).collect(Collectors.joining(" "));
    }
}
