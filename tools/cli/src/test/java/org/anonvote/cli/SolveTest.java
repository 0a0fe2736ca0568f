package org.anonvote.cli;

import static org.anonvote.cli.Ran.EXAMPLES;
import static org.anonvote.cli.Ran.PAPER;
import static org.anonvote.cli.Ran.anonvote;
import static org.anonvote.cli.Ran.piping;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.anonvote.cli.console.Console;
import org.anonvote.cli.console.Progress;
import org.anonvote.cli.report.ResultReport;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.result.Figure;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.words.Figures;
import org.anonvote.formats.words.Verdict;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveTest {
    private static final String LARGE =
            "{\"values\":[-14,-13,2,9],\"types\":[{\"count\":20,\"weights\":[1,3,10,8]},{\"count\":20,\"weights\":[30,2,15,5]}]}";

    private static String exact(Node result, String level) {
        return result.get("welfare").get(level).get("exact").string();
    }

    @Test
    void aPersonSeesTheVerdictTheFractionsAndTheDepartures() {
        assertThat(anonvote("solve", PAPER).words())
                .containsSubsequence(
                        "A cardinal rule wins",
                        "85.31% more welfare",
                        "threshold 3 2.62275",
                        "10491/4000",
                        "811659931/167000000",
                        "9937/2000",
                        "-1, 10, 10 2 status quo reform 12.43%",
                        "Warning: this rule overrides unanimity");
    }

    @Test
    void theSurveyTableHasAMajorityRule() {
        assertThat(anonvote("solve", EXAMPLES + "anes-1996.csv").words())
                .contains("reform needs 5 votes;", "cardinal 26790052270948895742599/13890786984540315691776")
                .doesNotContain("Warning", "departs");
    }

    @Test
    void theMajorityRuleIsExplainedWithItsAbstentions() {
        String committee =
                "{\"values\":[-66,0,31],\"types\":[{\"count\":3,\"weights\":[767,400,488]},{\"count\":1,\"weights\":[722,50,880]}]}";

        assertThat(piping(committee, "solve", "-").words())
                .containsSubsequence(
                        "A majority rule wins: reform needs 3 votes; 2 if two abstain; 1 if three or more abstain.",
                        "that ignore abstentions",
                        "if neutral");
    }

    @Test
    void aWelfareOfZeroIsReportedAndSummedUpWithoutRatios() {
        String against = "{\"values\":[-1,0,1],\"types\":[{\"count\":3,\"weights\":[1,1,0]}]}";

        assertThat(piping(against, "solve", "-").words()).contains("anonymity costs nothing");
        assertThat(piping(against + against, "solve", "-").words())
                .contains("0 0 0 0 0 - threshold")
                .doesNotContain("Ratios");
    }

    @ParameterizedTest
    @ValueSource(strings = {"neutral", "restricted"})
    void everyNewReferenceCaseHasAReportThatNamesItsRestrictions(String file) throws IOException {
        List<Node> results = piping(environments(file), "solve", "-", "--json").documents();

        assertThat(results)
                .hasSizeGreaterThan(40)
                .allSatisfy(result -> assertThat(
                                ResultReport.of(ResultJson.read(result)).replaceAll("\\s+", " "))
                        .containsPattern("(No|The best) anonymous rule"
                                + Verdict.clause(Headline.read(result).restrictions()) + " (gains|listens)"));
    }

    private static String environments(String file) throws IOException {
        return Files.readAllLines(Path.of("../../testdata/" + file + ".jsonl")).stream()
                .map(line ->
                        JsonInput.parse(line.getBytes(StandardCharsets.UTF_8)).get("environment"))
                .map(environment -> new String(environment.toJson(), StandardCharsets.UTF_8))
                .collect(Collectors.joining("\n"));
    }

    @Test
    void everyReferenceCaseMatchesInOrderAndIsVerifiedWithItsTable() throws IOException {
        List<Node> cases = Files.readAllLines(Path.of("../../testdata/exact.jsonl")).stream()
                .map(line -> JsonInput.parse(line.getBytes(StandardCharsets.UTF_8)))
                .toList();

        Ran solved = piping(environments("exact"), "solve", "-", "--json", "--table");

        assertThat(solved.documents()).zipSatisfy(cases, (result, reference) -> {
            assertThat(result.get("index").integer()).isEqualTo(cases.indexOf(reference));
            Figure.WELFARE.stream()
                    .map(Figure::key)
                    .forEach(level -> assertThat(exact(result, level))
                            .isEqualTo(reference.get("expected").get(level).string()));
            assertThat(result.get("rule").get("table").items()).isNotEmpty();
            assertThat(ResultReport.of(ResultJson.read(result))).contains("rule wins");
        });
        assertThat(piping(solved.out(), "verify", "-").output()).contains("all 137 results are proved optimal");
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
                .contains("No anonymous rule that respects unanimity gains", "So restricted, anonymity costs 47.21%")
                .doesNotContain("No anonymous rule gains", "any anonymous rule", "Anonymity costs");
        assertThat(piping(restricted, "solve", "-", "--time-limit", "1e-9").words())
                .contains("No anonymous rule that respects unanimity beats threshold 3 by more");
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
                .contains("No anonymous rule that harms no type gains", "raises the weight of low by");
        assertThat(piping(paper.replace("\"values\"", "\"monotone\": true, \"values\""), "solve", "-")
                        .words())
                .contains(
                        "The best anonymous rule that is monotone", "28.44% more welfare", "of score between tallies");
        assertThat(anonvote("show", "../../testdata/paper-result.json").words())
                .contains("85.31% more welfare")
                .doesNotContain("Who gains");
    }

    @Test
    void theExampleSweepsCarryTheirParameters() {
        List<Node> results =
                anonvote("solve", EXAMPLES + "sweep-2d.json", "--json").documents();

        assertThat(results.get(12).get("parameters").get("eps").get("exact").string())
                .isEqualTo("1/1000");
        assertThat(exact(results.get(12), "cardinal")).isEqualTo("811659931/167000000");
        assertThat(anonvote("solve", EXAMPLES + "sweep.json", "--csv").output().lines())
                .hasSize(41)
                .first()
                .asString()
                .startsWith("index,name,status,agents,eps,ordinal,");
        assertThat(anonvote("solve", EXAMPLES + "sweep-2d.json", "--by", "n").words())
                .contains("150 results: 150 proved optimal", "n=3 25 80%", "n=8 25 92%");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.1000002, 0.1000001              | eps=0.1000002            | eps=0.1000001 1 0% 1 1 - eps=0.1000002 1
            "1/3", "1000000003/3000000000"     | eps=0.333333333          | eps=0.333333333 1 0% 1 1 - eps=0.333333334 1
            0.5, 0.50000000000000000000000001 | eps=0.50000000000000000000000001 | eps=0.5 (point 1) 1 0% 1 1 - eps=0.5 (point 2) 1
            """)
    void pointsThatRoundAlikeKeepTheirOwnRowsAndLabels(String points, String listed, String groups) {
        String sweep = """
                {"sweep": {"parameters": {"eps": [%s]},
                 "environment": {"values": [-1, 1], "types": [{"count": 3, "weights": ["eps", 1]}]}}}""".formatted(points);

        assertThat(piping(sweep, "solve", "-", "--by", "eps").words())
                .containsSubsequence(listed + " ", "By group", groups);
    }

    @Test
    void valuesThatRoundAlikeAreToldApart() {
        String environment = "{\"values\":[-1,\"1000000001/3000000000\",\"1000000004/3000000000\"],"
                + "\"types\":[{\"count\":2,\"weights\":[1,1,1]}]}";

        assertThat(piping(environment, "solve", "-").words()).contains("v = -1 v = 0.333333334 v = 0.333333335");
    }

    @Test
    void theExampleSampleHasGainsAndTheSameResultsOnAnyNumberOfThreads() {
        String rows = anonvote("solve", EXAMPLES + "sample.json", "--csv", "--threads", "1")
                .output();

        assertThat(rows.lines().filter(row -> row.matches(".*,\\d,TRUE,.*"))).hasSizeGreaterThan(30);
        assertThat(anonvote("solve", EXAMPLES + "sample.json", "--csv", "--threads", "3")
                        .output())
                .isEqualTo(rows);
    }

    @Test
    void theExampleSearchPrintsAnEnvironmentThatBeatsThePapersRatioOfTwo() {
        List<String> lines =
                anonvote("solve", EXAMPLES + "search.json").output().lines().toList();

        Node best = piping(lines.get(lines.size() - 1), "solve", "-", "--json")
                .documents()
                .get(0);

        assertThat(best.get("ratios").get("cardinalOverOrdinal").get("value").approximately())
                .isGreaterThan(2);
    }

    @Test
    void aBootstrapReportsTheThresholdsAndIntervalsOfItsDraws() throws IOException {
        String bootstrap =
                Files.readString(Path.of(EXAMPLES + "bootstrap.json")).replace("1000", "40");
        List<Headline> draws = piping(bootstrap, "solve", "-", "--json").documents().stream()
                .map(Headline::read)
                .toList();
        double[] ordinal = draws.stream()
                .mapToDouble(draw -> draw.figure(Figure.ORDINAL))
                .sorted()
                .toArray();
        double[] kept = draws.stream()
                .mapToDouble(draw -> draw.figure(Figure.ORDINAL_OVER_WEIGHTED))
                .sorted()
                .toArray();
        long fours = draws.stream().filter(draw -> draw.bestThreshold() == 4).count();

        assertThat(piping(bootstrap, "solve", "-").words())
                .containsSubsequence(
                        "How often each threshold is best",
                        " 4 " + fours + " " + Figures.percent(BigFraction.of(fours, 40)),
                        "95% intervals",
                        "ordinal " + Figures.decimal(ordinal[0]) + " " + Figures.decimal(ordinal[19]) + " "
                                + Figures.decimal(ordinal[38]),
                        "cost of anonymity " + Figures.percent(1 - kept[38]) + " " + Figures.percent(1 - kept[19]) + " "
                                + Figures.percent(1 - kept[0]));
    }

    @Test
    void aGapEndsASolveWithWhatIsKnownAndWhy() {
        String house =
                "{\"values\": [-5, -1, 1, 5], \"types\": [{\"count\": 222, \"weights\": [10, 20, 30, 40]}, {\"count\": 213, \"weights\": [45, 25, 20, 10]}]}";
        Ran solved = piping(house, "solve", "-", "--json", "--gap", "1e-3");

        assertThat(solved.documents().get(0).get("stopped").string()).isEqualTo("gap");
        assertThat(piping(solved.out(), "show", "-").words())
                .contains(
                        "No anonymous rule beats threshold 225 by more than one part in a thousand.",
                        "stopped at the gap");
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
    void aSearchThatIsOutOfTimeSaysSo() {
        assertThat(anonvote("solve", EXAMPLES + "search.json", "--time-limit", "0.01")
                        .words())
                .contains("ended the search early");
    }

    @Test
    void aShortBatchIsListedWithItsWarnings() throws IOException {
        String paper = Files.readString(Path.of(PAPER));

        assertThat(piping(paper + paper.replace("0.001]", "0.0010000001]"), "solve", "-")
                        .words())
                .containsSubsequence(
                        "0 two high-stakes",
                        "2.62275 4.86024",
                        "1 two high-stakes",
                        "Note on 1: types[1]",
                        "2 results");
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

    @Test
    void nothingOfARefusedBatchIsRun() throws IOException {
        assertThat(piping(Files.readString(Path.of(PAPER)) + "{\"values\":[-1,0,1]}", "solve", "-", "--json")
                        .message(2))
                .contains("environments[1]");
    }

    @Test
    void aTerminalGetsABarThatIsGoneAfterwards() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console =
                new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, Map.of(), true);
        try (Progress progress = new Progress(console, 4_000)) {
            while (err.size() == 0) {
                progress.show(1_000);
            }
        }

        assertThat(err.toString(StandardCharsets.UTF_8))
                .startsWith("\r[######------------------] 1,000 of 4,000")
                .endsWith("\r\033[K");
    }
}
