package org.anonvote.cli;

import static org.anonvote.cli.Ran.EXAMPLES;
import static org.anonvote.cli.Ran.PAPER;
import static org.anonvote.cli.Ran.anonvote;
import static org.anonvote.cli.Ran.piping;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.anonvote.formats.json.Node;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluateTest {
    private static final String NEUTRAL = """
            {"values": [-1, 0, 1], "types": [{"count": 5, "weights": [1, 1, 1]}]}""";

    @TempDir
    Path folder;

    @Test
    void aSolvedRuleHasTheCardinalWelfareAndItsPayoffsOnItsOwnBeliefs() {
        Ran solved = anonvote("solve", PAPER, "--json");
        Node result = solved.documents().get(0);

        Node judged = piping(solved.output(), "evaluate", PAPER, "--rule", "-", "--json")
                .documents()
                .get(0);

        assertThat(judged.get("welfare").toJson())
                .isEqualTo(result.get("welfare").get("cardinal").toJson());
        assertThat(judged.get("payoffs").items(Node::toJson))
                .containsExactlyElementsOf(
                        result.get("payoffs").items(type -> type.get("cardinal").toJson()));
        for (String level : List.of("ordinal", "cardinal", "weighted", "firstBest")) {
            assertThat(judged.get("levels").get(level).toJson())
                    .isEqualTo(result.get("welfare").get(level).toJson());
        }
        assertThat(judged.find("mostProfitableLie")).isEmpty();
        assertThat(judged.get("overridesUnanimity").bool()).isTrue();
    }

    @Test
    void oneOfSeveralResultsIsChosenByItsIndex() throws IOException {
        String environment = file("neutral.json", NEUTRAL);
        String results = piping(NEUTRAL.replace("5", "3") + NEUTRAL, "solve", "-", "--json")
                .output();

        assertThat(piping(results, "evaluate", environment, "--rule", "-").message(2))
                .contains("--index");
        assertThat(piping(results, "evaluate", environment, "--rule", "-", "--index", "0")
                        .message(2))
                .contains("for 3 agents, and the environment has 5");
        assertThat(piping(results, "evaluate", environment, "--rule", "-", "--index", "1")
                        .words())
                .contains("reaches 100% of the best weighted rule", "the same welfare as the best majority rule");
    }

    @Test
    void aRuleInAFileOfItsOwnIsJudgedInATable() {
        String table = EXAMPLES + "anes-1996.csv";

        assertThat(piping("{\"threshold\": 6}", "evaluate", table, "--rule", "-", "--json")
                        .output())
                .isEqualTo(anonvote("evaluate", table, "--threshold", "6", "--json")
                        .output());
        assertThat(piping("{\"shar\": 0.5}", "evaluate", table, "--rule", "-").message(2))
                .contains("rule.shar", "Did you mean \"share\"?");
    }

    @Test
    void aQuotaThatLooksLikeAShareIsRefusedAndTheOfferedSpellingWorks() throws IOException {
        String file = "../../testdata/inputs/quota-as-a-share.json";
        String mended = Files.readString(Path.of(file)).replace("0.55", "\"55%\"");

        assertThat(anonvote("evaluate", file).message(2)).contains("rule.majorities[0].quota", "\"55%\"");
        assertThat(piping(mended, "evaluate", "-").words())
                .contains("at least 14.85 of the total 27 (55%; in whole votes, 15)");
    }

    @Test
    void theThresholdFlagTakesAPercentageButNoBareShare() {
        assertThat(anonvote("evaluate", PAPER, "--threshold", "200/3%").output())
                .isEqualTo(anonvote("evaluate", PAPER, "--threshold", "2").output())
                .contains("at least 2 of all 3");
        assertThat(anonvote("evaluate", PAPER, "--threshold", "2/3").message(2)).contains("--threshold", "\"200/3%\"");
        assertThat(anonvote("evaluate", "--help").words()).contains("such as 55%.");
    }

    @Test
    void abstentionsLowerTheVotesThatTheMajorityRuleNeeds() {
        String result = piping(NEUTRAL, "solve", "-", "--json").output();

        assertThat(piping(result, "decide", "-", "--reports", "0,0,1,1,-1").words())
                .contains("(2 of 5 for the reform, 2 neutral)", "decision reform", "best majority rule reform");
        assertThat(piping(result, "table", "-", "--csv").output().lines())
                .contains("0,4,1,1.0,1")
                .doesNotContain("3,0,2,1.0,1", "0,5,0,1.0,1");
    }

    @Test
    void optionsThatContradictEachOtherAreRefused() {
        assertThat(anonvote("evaluate", PAPER, "--threshold", "2", "--rule", PAPER)
                        .message(2))
                .contains("not both");
        assertThat(anonvote("evaluate", "-", "--rule", "-").message(2)).contains("standard input");
        assertThat(anonvote("evaluate", PAPER, "--index", "0").message(2)).contains("--rule");
    }

    private String file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content).toString();
    }

    @Test
    @Tag("slow")
    void aBoardOf190IsJudgedInNarrowIntervals() {
        Node judged = anonvote("evaluate", EXAMPLES + "board.json", "--json")
                .documents()
                .get(0);
        Node brackets = judged.get("brackets");
        Node smallest = brackets.get("power").items().get(189);

        assertThat(judged.find("welfare")).isEmpty();
        assertThat(judged.get("power").items().get(189).find("shapleyShubik")).isEmpty();
        for (Node bracket : List.of(
                brackets.get("welfare"),
                brackets.get("reformProbability"),
                brackets.get("payoffs").items().get(189),
                brackets.get("interim").items().get(189).items().get(0),
                brackets.get("levels").get("weighted"),
                smallest.get("penrose"),
                smallest.get("banzhaf"))) {
            BigFraction lower = bracket.get("lower").get("exact").fraction();
            assertThat(bracket.get("upper")
                            .get("exact")
                            .fraction()
                            .divide(lower)
                            .doubleValue())
                    .isBetween(1.0, 1 + 1e-6);
        }
        assertThat(anonvote("evaluate", EXAMPLES + "board.json").words())
                .contains(
                        "of the best weighted rule's welfare", "proved intervals", "Shapley-Shubik index is left out");
    }

    @Test
    void anEnvironmentThatIsTooLargeToSolveIsJudgedWithAThreshold() {
        String type = "{\"count\": 1, \"weights\": [1, 1, 1, 1, 1, 1, 1, 1]}";
        String body = "{\"values\": [-4, -3, -2, -1, 1, 2, 3, 4], \"types\": " + Collections.nCopies(61, type) + "}";

        assertThat(piping(body, "evaluate", "-", "--threshold", "31").words()).contains("Chance of reform: 50%");
    }
}
