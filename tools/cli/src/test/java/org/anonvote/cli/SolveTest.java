package org.anonvote.cli;

import static org.anonvote.cli.Ran.EXAMPLES;
import static org.anonvote.cli.Ran.PAPER;
import static org.anonvote.cli.Ran.anonvote;
import static org.anonvote.cli.Ran.piping;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.anonvote.formats.json.Node;
import org.junit.jupiter.api.Test;

/** {@code solve} on one environment. */
class SolveTest {
    private static final String LARGE =
            "{\"values\":[-14,-13,2,9],\"types\":[{\"count\":20,\"weights\":[1,3,10,8]},{\"count\":20,\"weights\":[30,2,15,5]}]}";

    static String exact(Node result, String level) {
        return result.get("welfare").get(level).get("exact").string();
    }

    @Test
    void aPersonSeesTheVerdictTheFractionsAndTheDepartures() {
        assertThat(anonvote("solve", PAPER).words())
                .containsSubsequence(
                        "Adopt a cardinal rule",
                        "85.31% more welfare",
                        "Warning: This rule overrides unanimity",
                        "threshold 3 2.62275",
                        "10491/4000",
                        "811659931/167000000",
                        "9937/2000",
                        "-1, 10, 10 2 status quo reform 12.43%");
    }

    @Test
    void theSurveyTableHasAMajorityRule() {
        assertThat(anonvote("solve", EXAMPLES + "anes-1996.csv").words())
                .contains("reform needs 5 votes;", "any anonymous rule 1.92862")
                .doesNotContain("Warning", "departs");
    }

    @Test
    void theMajorityRuleIsExplainedWithItsAbstentions() {
        String committee =
                "{\"values\":[-66,0,31],\"types\":[{\"count\":3,\"weights\":[767,400,488]},{\"count\":1,\"weights\":[722,50,880]}]}";

        assertThat(piping(committee, "solve", "-").words())
                .containsSubsequence(
                        "more than two thirds of the votes cast",
                        "that ignore abstentions",
                        "reform needs 3 votes; 2 if two abstain; 1 if three or more abstain.",
                        "if neutral");
    }

    @Test
    void aWelfareOfZeroIsReportedAndSummedUpWithoutRatios() {
        String against = "{\"values\":[-1,0,1],\"types\":[{\"count\":3,\"weights\":[1,1,0]}]}";

        assertThat(piping(against, "solve", "-").words()).contains("Anonymity costs nothing");
        assertThat(piping(against + against, "solve", "-").words())
                .contains("0 0 0 0 0 - threshold")
                .doesNotContain("Ratios");
    }

    @Test
    void bothOptionsOfAnEnvironmentReachTheSolverAndTheProof() throws IOException {
        String paper = Files.readString(Path.of(PAPER));
        Ran solved = piping(
                paper.replace("\"values\"", "\"respectUnanimity\": true, \"values\"")
                        + paper.replace("\"count\"", "\"welfareWeight\": 2, \"count\""),
                "solve",
                "-",
                "--json");

        assertThat(solved.documents().stream().map(result -> exact(result, "cardinal")))
                .containsExactly("10491/4000", "811659931/83500000");
        assertThat(piping(solved.out(), "verify", "-").status()).isZero();
        assertThat(piping(solved.out().replace(",\"respectUnanimity\":true", ""), "verify", "-")
                        .status())
                .isOne();
    }

    @Test
    void nothingIsClaimedOfAllAnonymousRulesWhenOnlySomeWereAllowed() throws IOException {
        String restricted =
                Files.readString(Path.of(PAPER)).replace("\"values\"", "\"respectUnanimity\": true, \"values\"");

        assertThat(piping(restricted, "solve", "-").words())
                .contains(
                        "no anonymous rule that respects unanimity does better",
                        "So restricted, anonymity costs 47.21%")
                .doesNotContain("no anonymous rule does", "any anonymous rule", "Anonymity costs");
        assertThat(piping(restricted, "solve", "-", "--time-limit", "1e-9").words())
                .contains("No incentive-compatible rule, even with unequal votes, does more than 90% better");
        assertThat(piping(restricted + restricted, "solve", "-").words())
                .contains(
                        "threshold 3 (under respectUnanimity)", "A cardinal rule that respects unanimity never beats");
        assertThat(piping(restricted + Files.readString(Path.of(PAPER)), "solve", "-")
                        .words())
                .contains("A cardinal rule within its environment's restrictions (respectUnanimity in 1) beats");
    }

    @Test
    void theReportSaysWhoGainsAndWhatARestrictionAddsToTheProof() throws IOException {
        String paper = Files.readString(Path.of(PAPER));

        assertThat(piping(paper, "solve", "-").words())
                .containsPattern("Who gains.* high \\S+ \\S+ gains \\S+ \\S+ gains \\S+ low \\S+ \\S+ loses")
                .doesNotContain("the certificate");
        assertThat(piping(paper.replace("\"values\"", "\"harmNoType\": true, \"values\""), "solve", "-")
                        .words())
                .contains("no anonymous rule that harms no type does better", "raises the weight of low by");
        assertThat(piping(paper.replace("\"values\"", "\"monotone\": true, \"values\""), "solve", "-")
                        .words())
                .contains("no anonymous rule that is monotone", "28.44% more welfare", "of score between tallies");
        assertThat(anonvote("show", "../../testdata/paper-result.json").words())
                .contains("85.31% more welfare")
                .doesNotContain("Who gains");
    }

    @Test
    void valuesThatRoundAlikeAreToldApart() {
        String environment = "{\"values\":[-1,\"1000000001/3000000000\",\"1000000004/3000000000\"],"
                + "\"types\":[{\"count\":2,\"weights\":[1,1,1]}]}";

        assertThat(piping(environment, "solve", "-").words()).contains("v = -1 v = 0.333333334 v = 0.333333335");
    }

    @Test
    void aGapEndsASolveWithWhatIsKnownAndWhy() {
        String house =
                "{\"values\": [-5, -1, 1, 5], \"types\": [{\"count\": 222, \"weights\": [10, 20, 30, 40]}, {\"count\": 213, \"weights\": [45, 25, 20, 10]}]}";
        Ran solved = piping(house, "solve", "-", "--json", "--gap", "1e-3");

        assertThat(solved.documents().get(0).get("stopped").string()).isEqualTo("gap");
        assertThat(piping(solved.out(), "show", "-").words())
                .contains("does more than one part in a thousand better.", "stopped at the gap");
        assertThat(piping(solved.out(), "verify", "-").status()).isZero();
        assertThat(piping(house.replace("{\"values", "{\"gap\": -1, \"values"), "solve", "-")
                        .err())
                .contains("gap: -1 cannot be a gap");
    }

    @Test
    void aSolveThatIsOutOfTimeNeverSaysOptimal() {
        Ran solved = piping(LARGE, "solve", "-", "--json", "--time-limit", "1e-9");
        Node result = solved.documents().get(0);

        assertThat(result.get("status").string()).isEqualTo("bounded");
        assertThat(result.find("cardinalBeatsOrdinal")).isEmpty();
        assertThat(result.get("ratios").find("cardinalOverOrdinal")).isEmpty();
        assertThat(solved.err()).contains("only bounded");
        assertThat(piping(solved.out(), "show", "-").words())
                .contains("NOT PROVED OPTIMAL")
                .doesNotContain("wins");
        assertThat(piping(solved.out(), "verify", "-").output())
                .contains("not proved optimal")
                .doesNotContain("Verified");
        assertThat(piping(solved.out().replace("\"bounded\"", "\"optimal\""), "verify", "-")
                        .status())
                .isOne();
    }

    @Test
    void figuresPastTheRangeOfADoubleAreStillShownAndVerified() throws IOException {
        String paper = Files.readString(Path.of(PAPER));
        for (String scale : List.of("e400", "e-400")) {
            String scaled = paper.replace("[-100, -1, 1, 10]", "[-100@, -1@, 1@, 10@]".replace("@", scale));

            assertThat(piping(scaled, "solve", "-").words()).contains("2.62275" + scale, "85.31% more");
            assertThat(piping(scaled + scaled, "solve", "-").words()).contains("1.85311 cardinal");
            assertThat(piping(piping(scaled, "solve", "-", "--json").output(), "verify", "-")
                            .status())
                    .isZero();
        }
    }
}
