package org.anonvote.cli;

import static org.anonvote.cli.Ran.EXAMPLES;
import static org.anonvote.cli.Ran.PAPER;
import static org.anonvote.cli.Ran.anonvote;
import static org.anonvote.cli.Ran.piping;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class LpTest {
    /** With a type that is always neutral, whose row under harmNoType is empty, and names that could end a comment. */
    private static final String EVERY_OPTION = """
            {"name": "a\\nEnd\\n(exit)", "values": [-100, -1, 0, "1/3", 10], "harmNoType": %b, "monotone": %b,
             "respectUnanimity": %b, "types": [
              {"name": "Zoë: \\\\", "count": 2, "weights": [499, 1, 2, 1, 499], "welfareWeight": "2/3"},
              {"count": 1, "weights": [1, 499, 2, 499, 1]}, {"count": 1, "weights": [0, 0, 1, 0, 0]}]}""";

    @TempDir
    Path folder;

    /** The restricted cases have every kind of row, so they stand for the other sets in every build. */
    @Test
    void qsoptFindsTheWelfareOfTheRestrictedReferenceCases() throws Exception {
        qsoptFindsTheWelfareOfEveryReferenceCaseWithUpToSixAgents("restricted", 47);
    }

    @Test
    void qsoptFindsTheWelfareOfTheReferenceAgendas() throws Exception {
        qsoptFindsTheWelfareOfEveryReferenceCaseWithUpToSixAgents("agendas", 49);
    }

    @Tag("soak")
    @ParameterizedTest
    @CsvSource({"exact, 97", "neutral, 54"})
    void qsoptFindsTheWelfareOfEveryReferenceCaseWithUpToSixAgents(String set, int cases) throws Exception {
        List<Node> small = Files.readAllLines(Path.of("../../testdata/" + set + ".jsonl")).stream()
                .map(line -> JsonInput.parse(line.getBytes(StandardCharsets.UTF_8)))
                .filter(reference -> agents(reference.get("environment")) <= 6)
                .toList();
        assertThat(small.size()).isEqualTo(cases);
        for (Node reference : small) {
            String environment = new String(reference.get("environment").toJson(), StandardCharsets.UTF_8);
            assertThat(qsopt(environment))
                    .as(environment)
                    .isEqualTo(reference.get("expected").get("cardinal").string());
        }
    }

    @Test
    void z3FindsThePapersWelfare() throws Exception {
        assertThat(z3(Files.readString(Path.of(PAPER)))).isEqualTo("811659931/167000000");
    }

    /** Z3 takes longer over this one than over all other combinations together. */
    @Tag("soak")
    @Test
    void bothSolversAgreeWithOursOnAMonotoneRuleAlone() throws Exception {
        bothSolversAgreeWithOursWhenOptionsCombine(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 4, 7})
    void bothSolversAgreeWithOursWhenOptionsCombine(int options) throws Exception {
        String environment = EVERY_OPTION.formatted((options & 1) > 0, (options & 2) > 0, (options & 4) > 0);
        Node ours = piping(environment, "solve", "-", "--json").documents().get(0);
        assertThat(List.of(qsopt(environment), z3(environment)))
                .containsOnly(ours.get("welfare").get("cardinal").get("exact").string());
    }

    @Test
    void rowsAreNamedAndInTheModelsUnits() {
        String environment = """
                {"values": [-1, 3], "harmNoType": true, "monotone": true, "respectUnanimity": true,
                 "types": [{"count": 2, "weights": [1, 2], "welfareWeight": "5/7"}]}""";
        assertThat(piping(environment, "lp", "-").words())
                .contains(
                        "welfare: + 40/21 f_0_2 + 40/63 f_1_1 - 10/63 f_2_0 Subject To",
                        "truth_t1_v1: - 2/3 f_0_2 + 1/3 f_1_1 + 1/3 f_2_0 <= 0",
                        "harm_t1: - 4/3 f_0_2 - 4/9 f_1_1 + 1/9 f_2_0 <= -16/9",
                        "monotone_1_1_to_0_2: + 1 f_1_1 - 1 f_0_2 <= 0",
                        "Bounds 1 <= f_0_2 <= 1 0 <= f_1_1 <= 1 0 <= f_2_0 <= 0 End");
    }

    @Test
    void aResultHasTheProgramOfItsEnvironment() {
        String sweep = EXAMPLES + "sweep.json";
        String results = anonvote("solve", sweep, "--json").output();
        assertThat(piping(results, "lp", "-", "--index", "3").output())
                .isEqualTo(anonvote("lp", sweep, "--index", "3").output())
                .isNotEqualTo(anonvote("lp", sweep, "--index", "4").output());
        assertThat(piping(results, "lp", "-").message(2)).contains("Choose one with --index.");
        assertThat(anonvote("lp", sweep).message(2)).contains("Choose one with --index.");
        assertThat(anonvote("lp", PAPER, "--index", "1").message(2)).contains("no environment has the index 1");
    }

    @Test
    void whatHasNoProgramIsRefusedBeforeAnyOutput() {
        String environment = "{\"values\": [-9, -1, 1, 5], \"types\": [{\"count\": %d, \"weights\": [1, 2, 3, %s]}]}";
        assertThat(piping(environment.formatted(105, "4"), "lp", "-").message(2))
                .contains("204,156 tallies in an exported LP, and the limit is 200,000");
        assertThat(piping(environment.formatted(100, "1e12"), "lp", "-").message(2))
                .contains("megabytes as an exported LP, and the limit is 1,000");
        assertThat(piping(environment.formatted(3, "-4"), "lp", "-").message(2)).contains("types[0].weights[3]");
        assertThat(anonvote("lp", EXAMPLES + "search.json").message(2)).contains("no environment until it has run");
    }

    private static int agents(Node environment) {
        return environment.get("types").items().stream()
                .mapToInt(type -> type.get("count").integer())
                .sum();
    }

    private String qsopt(String environment) throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("it.lp"), piping(environment, "lp", "-").output());
        Files.deleteIfExists(folder.resolve("it.sol"));
        Installed.run(folder, "esolver", "-L", "-O", "it.sol", "it.lp");
        String solution = Files.readString(folder.resolve("it.sol"));
        assertThat(solution).contains("status OPTIMAL");
        return solution.replaceAll("(?s).*Value = (\\S+).*", "$1");
    }

    private String z3(String environment) throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("it.smt2"),
                piping(environment, "lp", "-", "--format", "smt2").output());
        return Installed.run(folder, "z3", "it.smt2")
                .replaceAll("sat\\s+\\(objectives\\s+\\(welfare \\(/ (\\d+)\\.0 (\\d+)\\.0\\)\\)\\s+\\)\\s+", "$1/$2");
    }
}
