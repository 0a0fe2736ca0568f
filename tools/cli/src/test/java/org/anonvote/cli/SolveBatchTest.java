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
import org.anonvote.formats.words.Figures;
import org.anonvote.formats.words.Verdict;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code solve} on lists, sweeps, samples, searches and bootstraps. */
class SolveBatchTest {
    @ParameterizedTest
    @ValueSource(strings = {"neutral", "restricted"})
    void everyNewReferenceCaseHasAReportThatNamesItsRestrictions(String file) throws IOException {
        List<Node> results = piping(environments(file), "solve", "-", "--json").documents();

        assertThat(results)
                .hasSizeGreaterThan(40)
                .allSatisfy(result -> assertThat(ResultReport.of(result).replaceAll("\\s+", " "))
                        .containsPattern("(no|the best) anonymous rule"
                                + Verdict.clause(Headline.read(result).restrictions()) + " (gains|does better)"));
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
                    .forEach(level -> assertThat(SolveTest.exact(result, level))
                            .isEqualTo(reference.get("expected").get(level).string()));
            assertThat(result.get("rule").get("table").items()).isNotEmpty();
            assertThat(ResultReport.of(result)).contains("Adopt a");
        });
        assertThat(piping(solved.out(), "verify", "-").output()).contains("all 137 results are proved optimal");
    }

    @Test
    void theExampleSweepsCarryTheirParameters() {
        List<Node> results =
                anonvote("solve", EXAMPLES + "sweep-2d.json", "--json").documents();

        assertThat(results.get(12).get("parameters").get("eps").get("exact").string())
                .isEqualTo("1/1000");
        assertThat(SolveTest.exact(results.get(12), "cardinal")).isEqualTo("811659931/167000000");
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
    void theExampleSampleHasGainsAndTheSameResultsOnAnyNumberOfThreads() {
        String rows = anonvote("solve", EXAMPLES + "sample.json", "--csv", "--threads", "1")
                .output();

        assertThat(rows.lines().filter(row -> row.matches(".*,\\d,TRUE,.*"))).hasSizeGreaterThan(30);
        assertThat(anonvote("solve", EXAMPLES + "sample.json", "--csv", "--threads", "3")
                        .output())
                .isEqualTo(rows);
    }

    @Tag("soak")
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
