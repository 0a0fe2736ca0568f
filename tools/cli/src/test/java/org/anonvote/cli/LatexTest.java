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
import java.text.Normalizer;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.anonvote.formats.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LatexTest {
    private static final List<String> NAMES = List.of(
            "a_b 50% R&D \\input{x}",
            "[1] #2 $3 ^^41 ~ <a|b> \"c\" -- \\\\",
            "*\\end{tabular}",
            "Zoë Müller, São Tomé, Straße, Plzeň, Søren",
            "α≤β");

    @TempDir
    Path folder;

    @Test
    void aResultHasItsWelfareLevelsAndItsTypes() {
        String table = anonvote("solve", PAPER, "--latex").output();
        assertThat(table)
                .contains(
                        "Ordinal (threshold 3) & $2.62275$ & $10491/4000$ \\\\\n",
                        "Cardinal & $4.86024$ & $811659931/167000000$ \\\\\n",
                        "high & $2$ & $1.24775$ & $2.44082$ & $2.4955$ \\\\\n");
        String result = anonvote("solve", PAPER, "--json").output();
        assertThat(piping(result, "show", "-", "--latex").output()).isEqualTo(table);
    }

    @Test
    void namesCompileAndShowAsTyped() throws Exception {
        String types = NAMES.stream()
                .map(name -> named(name, "\"count\": 1, \"weights\": [1, 2]"))
                .collect(Collectors.joining(","));
        String result = named("50%_title", "\"values\": [-1, 1], \"monotone\": true, \"types\": [" + types + "]");
        assertThat(printed(piping(result, "solve", "-", "--latex").output()))
                .contains(NAMES)
                .contains("50%_title", "Cardinal (monotone)");
        assertThat(printed(batch(NAMES))).contains(NAMES);
    }

    @Test
    void everyLetterCompilesAndOneThatPdfLatexLacksShowsItsNumber() throws Exception {
        String letters = IntStream.concat(IntStream.range(0xc0, 0x250), IntStream.range(0x391, 0x3ca))
                .mapToObj(Character::toString)
                .collect(Collectors.joining(" "));
        assertThat(printed(batch(List.of("北 a\n\nb", letters)))).contains("[U+5317] a b");
    }

    @Test
    void aLongSweepKeepsEveryRowOnAPage() throws Exception {
        String table = anonvote("solve", EXAMPLES + "sweep-2d.json", "--latex").output();
        long results = anonvote("solve", EXAMPLES + "sweep-2d.json", "--json")
                .documents()
                .size();
        assertThat(table).contains("n & eps & Agents & Threshold & Ordinal & Cardinal");
        assertThat(printed(table).lines().filter(line -> line.matches("\\s*\\d+ .*\\d \\d+ \\d+ \\d.*")))
                .hasSize((int) results);
    }

    @Test
    void aBoundedResultNeverShowsItsRulesWelfareAsTheOptimum() throws Exception {
        String table =
                anonvote("solve", PAPER, "--latex", "--time-limit", "1e-9").output();
        assertThat(printed(table)).contains("Cardinal [2.62275, 4.9685] bounds only");
    }

    @Test
    void aBatchMarksRestrictionsNeutralsAndFailures() throws Exception {
        String environment =
                "{\"values\": [-1, %d, 1e7], \"monotone\": %b, \"types\": [{\"count\": 2, \"weights\": [0, 0, 1]}]}";
        String table = piping(environment.formatted(0, false) + environment.formatted(1, true), "solve", "-", "--latex")
                .output();
        assertThat(table)
                .contains(
                        "$0$ & $2$ & $1$\\textsuperscript{a} & $20000000$ & $20000000$ &",
                        "$1$ & $2$ & $1$ & $20000000$ & $20000000$\\textsuperscript{b} &");
        String failed = piping("{\"index\": 7, \"status\": \"failed\", \"reason\": \"x\"}", "show", "-", "--latex")
                .output();
        assertThat(printed(table + "\\par" + failed)).contains("If nobody is neutral.", "Under monotone.", "7 failed");
    }

    @Test
    void anAnswerAndItsErrorBarsAreOneTable() throws Exception {
        String table = anonvote("solve", Ran.EXAMPLES + "anes-1996.csv", "--bootstrap", "5", "--latex")
                .output();

        assertThat(table)
                .containsOnlyOnce("\\begin{tabular}")
                .containsPattern("majority rule & .1.92862. & .\\[[0-9.]+, [0-9.]+]");
        assertThat(printed(table)).contains("95% interval", "5 draws");
    }

    @Test
    void anAgendaHasATableOfItsQuestions() throws Exception {
        String agenda = Ran.EXAMPLES + "agenda.json";

        assertThat(printed(anonvote("solve", agenda, "--latex").output()))
                .contains("A threshold for each question 3.02806", "pool 0.142857 7");
        assertThat(printed(
                        anonvote("solve", agenda, "--bootstrap", "5", "--latex").output()))
                .contains("drawn apart");
    }

    @Test
    void itGoesWithNoOtherForm() {
        assertThat(anonvote("solve", PAPER, "--latex", "--csv").message(2)).contains("--latex");
    }

    private static String batch(List<String> names) {
        String environments = names.stream()
                .map(name -> named(name, "\"values\": [-1, 1], \"types\": [{\"count\": 2, \"weights\": [1, 2]}]"))
                .collect(Collectors.joining("\n"));
        return piping(environments, "solve", "-", "--latex").output();
    }

    private static String named(String name, String fields) {
        return "{\"name\": " + new String(Json.of(name).toBytes(), StandardCharsets.UTF_8) + ", " + fields + "}";
    }

    /** The text of the PDF, from a document that loads nothing but booktabs. */
    private String printed(String table) throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("it.tex"),
                "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\n" + table + "\\end{document}\n");
        Installed.run(folder, "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "it.tex");
        String text = Installed.run(folder, "pdftotext", "-layout", "-enc", "UTF-8", "it.pdf", "-");
        return Normalizer.normalize(text, Normalizer.Form.NFC).replaceAll(" +", " ");
    }
}
