package org.anonvote.system.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Download;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What the page and the API offer for a paper is what the command line prints. */
class RefereeIT {
    private static final Path PAPER = Product.example("paper.json");

    @RegisterExtension
    final Tab tab = new Tab();

    @Test
    void aResultComesWithTheCheckerItsProgramAndItsTables(@TempDir Path folder) throws IOException {
        Product.programOrSkip("python3");
        tab.open("/batches/" + tab.solved(Files.readString(PAPER)) + "/results/0?tab=proof");
        for (Download download : List.of(
                tab.download(tab.button("Download the certificate")), tab.download(tab.link("Download the checker")))) {
            download.saveAs(folder.resolve(download.suggestedFilename()));
        }
        Object[] shown = tab.find(".command code").last().textContent().split(" ", -1);

        assertEquals(
                "result 0: proved optimal\n", Command.of(shown).in(folder).run().output());
        assertEquals(
                printed("lp", PAPER, "--format", "smt2"),
                tab.downloadText(tab.button("Download the program as SMT-LIB, for Z3")));
        assertEquals(
                printed("lp", PAPER, "--format", "decimal"),
                tab.downloadText(tab.button("Download the program as Rounded LP, for GLPK or CBC")));
        assertEquals(printed("solve", PAPER, "--latex"), tab.downloadText(tab.button("Download its tables as LaTeX")));
    }

    @Test
    void aProgramThatIsTooLargeSaysWhy() {
        String id =
                tab.solved("{\"values\": [-9, -1, 1, 5], \"types\": [{\"count\": 105, \"weights\": [1, 1, 1, 1]}]}");
        tab.open("/batches/" + id + "/results/0?tab=proof");
        tab.tolerate("413");
        tab.button("Download the program as LP, for QSopt_ex").click();

        assertThat(tab.find("dialog[open]")).containsText("204,156 tallies in an exported LP");
    }

    @Test
    void aBatchHasTheSameTableEverywhere() throws IOException {
        Path sweep = Product.example("sweep.json");
        String id = tab.solved(Files.readString(sweep));
        tab.open("/batches/" + id);
        String table = printed("solve", sweep, "--latex");

        assertEquals(table, tab.downloadText(tab.button("Download all results as LaTeX")));
        assertEquals(table, printed("export", id, "--latex", "--url", tab.api().url()));
        assertEquals(
                table,
                printed(
                        "submit",
                        sweep,
                        "--id",
                        id,
                        "--wait",
                        "--latex",
                        "--url",
                        tab.api().url()));
    }

    private static String printed(Object... arguments) {
        return Command.anonvote(arguments).run().output();
    }
}
