package org.anonvote.cli;

import static org.anonvote.cli.Ran.PAPER;
import static org.anonvote.cli.Ran.anonvote;
import static org.anonvote.cli.Ran.piping;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Numerals;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** GLPK and CBC read the rounded form, and come near the exact welfare by following its header. */
@Tag("slow")
class DecimalLpTest {
    private static final BigDecimal RELATIVE_ERROR = new BigDecimal("1e-4");
    private static final String PAPERS_VALUES = "-100, -1, 1, 10";
    private static final String EVERY_RESTRICTION = "'monotone': true, 'harmNoType': true, 'respectUnanimity': true,";

    @TempDir
    Path folder;

    @Test
    void thePapersOptimumIsItsWelfare() throws Exception {
        String program = anonvote("lp", PAPER, "--format", "decimal").output();
        Files.writeString(folder.resolve("it.lp"), program);

        assertThat(program).startsWith("\\ NOT EXACT.").contains("The optimum is the cardinal welfare");
        assertThat(List.of(glpk(), cbc()))
                .allSatisfy(optimum -> assertThat(optimum.doubleValue()).isCloseTo(811659931 / 167e6, within(1e-8)));
    }

    @Test
    void theExactFormIsTheDefaultAndNamesTheReadersThatCannotTakeIt() {
        assertThat(anonvote("lp", PAPER).output().lines().findFirst().orElseThrow())
                .contains("WARNING", "exact fractions", "GLPK", "CBC");
    }

    @Tag("soak")
    @ParameterizedTest
    @CsvSource({"exact, 97", "neutral, 54", "restricted, 47"})
    void bothSolversComeNearEveryReferenceCaseWithUpToSixAgents(String set, int cases) throws Exception {
        List<Node> small = Files.readAllLines(Path.of("../../testdata/" + set + ".jsonl")).stream()
                .map(line -> JsonInput.parse(line.getBytes(StandardCharsets.UTF_8)))
                .filter(reference -> agents(reference.get("environment")) <= 6)
                .toList();
        assertThat(small.size()).isEqualTo(cases);
        for (Node reference : small) {
            String environment = new String(reference.get("environment").toJson(), StandardCharsets.UTF_8);
            assertBothComeNear(environment, reference.get("expected").get("cardinal"));
        }
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("awkwardEnvironments")
    void bothSolversComeNearOursWhereDoublesAreStrained(String environment) throws Exception {
        Node ours = piping(environment, "solve", "-", "--json").documents().get(0);

        assertBothComeNear(environment, ours.get("welfare").get("cardinal").get("exact"));
    }

    static Stream<String> awkwardEnvironments() {
        String high = "499, 1, 1, 499";
        String low = "1, 499, 499, 1";
        return Stream.of(
                // Huge and tiny values, some past the range of a double.
                twoTypes("", "-1e402, -1e400, 1e400, 1e401", 2, high, 1, low),
                twoTypes("'harmNoType': true,", "-1e14, -1e12, 1e12, 1e13", 2, high, 1, low),
                twoTypes("", "-1e-28, -1e-30, 1e-30, 1e-29", 2, high, 1, low),
                // Tiny probabilities, on which in the last case all the welfare rests.
                twoTypes("", PAPERS_VALUES, 2, "1, 1e-12, 1e-12, 1", 1, "1e-12, 1, 1, 1e-12"),
                twoTypes("", PAPERS_VALUES, 2, "1, 1e-200, 1e-200, 1", 1, "1e-200, 1, 1, 1e-200"),
                twoTypes("", "-2, -1, 1, 10", 3, "1, 1, 1e-9, 1e-9", 2, "1, 3, 1e-9, 2e-9"),
                // Survey weights, which make long fractions.
                twoTypes(
                        "",
                        "-3, -1, 0, 1, 3",
                        5,
                        "12.3456789012, 31.4159265358, 7.77777123, 27.1828182845, 16.180339887",
                        4,
                        "41.4213562373, 17.3205080756, 3.1234567, 22.360679775, 9.869604401"),
                // Larger bodies.
                twoTypes("", PAPERS_VALUES, 10, high, 30, low),
                twoTypes(EVERY_RESTRICTION, PAPERS_VALUES, 10, high, 10, low),
                twoTypes("", "-2, 1", 200, "3, 7", 201, "4, 6"),
                // A type that is always neutral has an empty row under harmNoType.
                twoTypes(EVERY_RESTRICTION, "-2, 0, 1", 3, "3, 1, 7", 1, "0, 1, 0"),
                // Comments that could be too long or end early, and names that could be too long.
                twoTypes("'name': 'Zoë: a\\nEnd',", "-3, -0." + "123456789".repeat(200) + ", 1, 9", 2, high, 1, low),
                manyValues("", 60),
                manyValues("'monotone': true,", 26));
    }

    private static String twoTypes(
            String options, String values, int count, String weights, int otherCount, String otherWeights) {
        return "{%s 'values': [%s], 'types': [{'count': %d, 'weights': [%s]}, {'count': %d, 'weights': [%s]}]}"
                .formatted(options, values, count, weights, otherCount, otherWeights)
                .replace('\'', '"');
    }

    private static String manyValues(String options, int count) {
        String values = listed(IntStream.rangeClosed(-count / 2, count / 2).filter(value -> value != 0));
        String rising = listed(IntStream.rangeClosed(1, count));
        String falling = listed(IntStream.range(0, count).map(v -> count - v));
        return twoTypes(options, values, 1, rising, 1, falling);
    }

    private static String listed(IntStream numbers) {
        return String.join(", ", numbers.mapToObj(Integer::toString).toList());
    }

    private static int agents(Node environment) {
        return environment.get("types").items().stream()
                .mapToInt(type -> type.get("count").integer())
                .sum();
    }

    private void assertBothComeNear(String environment, Node exact) throws IOException, InterruptedException {
        String program = piping(environment, "lp", "-", "--format", "decimal").output();
        Files.writeString(folder.resolve("it.lp"), program);
        BigDecimal factor = program.contains("The optimum is the cardinal welfare")
                ? BigDecimal.ONE
                : found("Cardinal welfare = optimum \\* ([^,]+),", program);
        BigDecimal welfare = Numerals.rounded(Numerals.parse(exact.string(), Integer.MAX_VALUE), MathContext.DECIMAL64);
        BigDecimal error = RELATIVE_ERROR.multiply(welfare.signum() == 0 ? factor : welfare.abs());

        assertThat(glpk().multiply(factor)).as("GLPK on %s", environment).isCloseTo(welfare, within(error));
        assertThat(cbc().multiply(factor)).as("CBC on %s", environment).isCloseTo(welfare, within(error));
    }

    private BigDecimal glpk() throws IOException, InterruptedException {
        Files.deleteIfExists(folder.resolve("it.sol"));
        Installed.run(folder, "glpsol", "--lp", "it.lp", "-o", "it.sol");
        return found("Status: +OPTIMAL\\s+Objective: +\\S+ = (\\S+)", Files.readString(folder.resolve("it.sol")));
    }

    private BigDecimal cbc() throws IOException, InterruptedException {
        String printed = Installed.run(folder, "cbc", "it.lp", "solve");
        assertThat(printed).as("CBC marks its complaints about a file so").doesNotContain("###");
        return found("Optimal objective (\\S+)", printed);
    }

    private static BigDecimal found(String pattern, String text) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        assertThat(matcher.find()).as("%s in:%n%.2000s", pattern, text).isTrue();
        return new BigDecimal(matcher.group(1));
    }
}
