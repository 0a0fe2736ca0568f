package org.anonvote.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Manual;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual's examples as they are written, with only the package. A block of {@code text} is the output of the last
 * block of {@code sh} or {@code python} before it, with {@code ...} for what is left out.
 */
class ManualExamplesIT {
    private static final Pattern BLOCK = Pattern.compile("(?s)```(sh|python|text)\n(.*?)```");

    /** The Python package's own tests run its page. */
    static List<Path> pagesWithOutput() throws IOException {
        List<Path> pages = new ArrayList<>();
        for (Path page : Manual.pages()) {
            if (Files.readString(page).contains("```text") && !page.endsWith("python.md")) {
                pages.add(page);
            }
        }
        return pages;
    }

    @ParameterizedTest
    @MethodSource("pagesWithOutput")
    void eachCommandPrintsWhatThePageShows(Path page, @TempDir Path folder) throws IOException {
        Product.programOrSkip("python3");
        for (String part : List.of("anonvote", "examples", "clients")) {
            Files.createSymbolicLink(folder.resolve(part), Product.HOME.resolve(part));
        }
        MatchResult code = null;
        for (MatchResult block : BLOCK.matcher(Files.readString(page)).results().toList()) {
            if (block.group(1).equals("text")) {
                assertThat(code)
                        .as("the command whose output is%n%s", block.group(2))
                        .isNotNull();
                List<String> shown = Stream.of(flat(block.group(2)).split("\\.\\.\\.", -1))
                        .map(String::strip)
                        .filter(part -> !part.isEmpty())
                        .toList();
                assertThat(flat(run(code, folder))).containsSubsequence(shown);
            } else {
                code = block;
            }
        }
    }

    @Test
    void theRowsThatTheGuideShowsAreThoseOfItsFiles() throws IOException {
        for (Map.Entry<String, String> shown : Map.of("tutorial.md", "survey.csv", "error-bars.md", "anes-1996.csv")
                .entrySet()) {
            String page =
                    Files.readString(Product.CHECKOUT.resolve("docs/guide").resolve(shown.getKey()));

            assertThat(Files.readString(Product.example(shown.getValue())))
                    .startsWith(page.split("```csv\n", -1)[1].split("```", -1)[0]);
        }
    }

    private static String run(MatchResult code, Path folder) {
        Command command = code.group(1).equals("sh")
                ? Command.of("sh", "-ec", "exec 2>&1\n" + code.group(2))
                : Command.of("python3", "-c", code.group(2));
        return command.in(folder).run().output();
    }

    private static String flat(String text) {
        return text.replaceAll("\\s+", " ");
    }
}
