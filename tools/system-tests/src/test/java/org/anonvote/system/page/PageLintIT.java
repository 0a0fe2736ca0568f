package org.anonvote.system.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.api.Test;

/** Runs the JavaScript checks of tools/page-lint. Without Node or those tools, the test is reported as skipped. */
class PageLintIT {
    private static final Path TOOL = Product.CHECKOUT.resolve("tools/page-lint");

    @Test
    void everyScriptThatIsNotExemptPassesTheLinterAndTheTypeChecker() {
        Path node = Product.programOrSkip("node");
        assumeTrue(Files.isDirectory(TOOL.resolve("node_modules")), "run \"npm ci\" in " + TOOL + " first");

        assertThat(Command.of(node, TOOL.resolve("check.js")).run().output())
                .containsPattern("^[1-9]\\d* files pass ESLint and the type checker");
    }
}
