package org.anonvote.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Product;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;

/** Runs the Python client's own checks, with the system's Python and its packages. */
class PythonClientIT {
    private static final Path PYTHON = Path.of("/usr/bin/python3");
    private static final Path CLIENT = Product.CHECKOUT.resolve("clients/python");

    @Test
    void allPythonCodePassesTheLinter() {
        assertThat(tool("flake8").in(Product.CHECKOUT).run().output()).isEmpty();
    }

    @Test
    void itsSourcePassesTheTypeChecker() {
        assertThat(tool("mypy").run().output()).startsWith("Success");
    }

    /** {@link PythonClientSoak} runs all of the client's tests. */
    @Test
    void itSolvesAndItsCheckerAcceptsTheReferenceResults() {
        assertTestsPass(
                "tests/test_solve.py::test_one_environment_gives_one_result_in_fractions",
                "tests/test_solve.py::test_a_refusal_has_its_place_cause_and_fix",
                "tests/test_check.py::test_it_accepts_every_reference_result_with_up_to_six_agents",
                "tests/test_check.py::test_it_accepts_every_reference_agenda");
    }

    @Test
    void killingPythonLeavesNoJava() {
        assertTestsPass("tests/test_child.py::test_killing_python_in_a_long_solve_leaves_no_java");
    }

    @Test
    void theManualsExamplesPrintWhatItShows() {
        assertTestsPass("tests/test_manual.py");
    }

    @Test
    void theProductShipsThePackageWithTheChecker() {
        for (String file : new String[] {"pyproject.toml", "anonvote/check.py", "anonvote/py.typed"}) {
            assertThat(Product.HOME.resolve("clients/python").resolve(file))
                    .hasSameBinaryContentAs(CLIENT.resolve(file));
        }
    }

    /** Runs these files or tests of pytest, both with the command and with a pipeline. */
    static void assertTestsPass(String... tests) {
        String report = tool("pytest", "build", "matplotlib", "pandas", "pip", "setuptools", "wheel")
                .with(tests)
                .variable("ANONVOTE_COMMAND", Product.HOME.resolve("anonvote"))
                .variable("ANONVOTE_URL", SharedStack.get().url())
                .run()
                .output();

        assertThat(report).contains(" passed").doesNotContain(" skipped");
    }

    /** Without it or a module that it needs, the test is reported as skipped. */
    private static Command tool(String name, String... needs) {
        Stream.concat(Stream.of(name), Stream.of(needs))
                .forEach(module -> assumeTrue(isInstalled(module), PYTHON + " has no module " + module));
        return Command.of(PYTHON, "-m", name).in(CLIENT);
    }

    private static boolean isInstalled(String module) {
        String probe = "import importlib.util; print(importlib.util.find_spec('" + module + "') is not None)";
        return Files.isExecutable(PYTHON)
                && Command.of(PYTHON, "-c", probe).run().output().startsWith("True");
    }
}
