package org.anonvote.system.local;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.stack.host.Ports;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Command.Outcome;
import org.anonvote.system.harness.Processes;
import org.anonvote.system.harness.Product;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs that start a stack of their own, and a run of every example. */
class RunSoak {
    private static final Path PAPER = Product.example("paper.json");

    @TempDir
    Path temporary;

    @Test
    void twoRunsAtOnceShareOneStackAndEveryReferenceMatchesExactly() throws IOException {
        List<JsonNode> references = Api.jsonLines(Files.readString(Product.CHECKOUT.resolve("testdata/exact.jsonl")));
        String input =
                references.stream().map(line -> line.get("environment") + "\n").collect(Collectors.joining());
        int port = Ports.anyFree();

        try (Command.Running first = Command.anonvote("run", PAPER, "--data-dir", temporary, "--port", port)
                .start()) {
            first.awaitOutput("Starting the pipeline");
            Outcome second = Command.anonvote("run", "-", "--json", "--data-dir", temporary, "--port", port)
                    .input(input)
                    .run();

            assertThat(first.awaitExit().output()).contains("10491/4000", "811659931/167000000", "9937/2000");
            List<JsonNode> results = Api.jsonLines(second.output());
            assertThat(results).hasSameSizeAs(references).hasSize(137);
            for (int i = 0; i < results.size(); i++) {
                JsonNode result = results.get(i);
                JsonNode expected = references.get(i).get("expected");
                assertThat(result.get("status").asText()).isEqualTo("optimal");
                assertThat(result.get("bestThreshold")).as("case %d", i).isEqualTo(expected.get("bestThreshold"));
                for (String level : List.of("ordinal", "cardinal", "weighted", "firstBest")) {
                    assertThat(result.at("/welfare/" + level + "/exact"))
                            .as("%s of case %d", level, i)
                            .isEqualTo(expected.get(level));
                }
            }
        }
        assertThat(Processes.of(temporary)).isEmpty();
    }

    static List<Path> examples() throws IOException {
        // The chamber is an example of a bounded answer, and the others are surveys or requests to judge a rule.
        List<String> neverProved = List.of(
                "chamber.json", "evaluate.json", "council.json", "board.json", "survey.csv", "agenda-survey.csv");
        try (Stream<Path> files = Files.list(Product.CHECKOUT.resolve("examples"))) {
            return files.filter(file -> neverProved.stream().noneMatch(file::endsWith))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void eachExampleComesBackProvedFromThePipelineThatIsUpOnThePort(Path example) throws IOException {
        // A search is cut short here: how far the whole one gets is the solver's test.
        String document = Files.readString(example).replaceAll("(\"evaluations\": *)\\d+", "$1 100");
        Path unused = temporary.resolve("unused");

        String results = Command.anonvote(
                        "run",
                        "-",
                        "--json",
                        "--data-dir",
                        unused,
                        "--port",
                        SharedStack.get().url().getPort())
                .input(document)
                .run()
                .output();

        assertThat(Api.jsonLines(results))
                .isNotEmpty()
                .allMatch(result -> result.get("status").asText().equals("optimal"));
        assertThat(unused).doesNotExist();
    }

    @Test
    void aChildThatCannotStartGivesItsReasonAndNothingIsLeft() throws IOException {
        Outcome outcome = Command.anonvote("run", PAPER, "--data-dir", temporary, "--port", Ports.anyFree())
                .variable("ANONVOTE_JSCIPOPT_HOME", temporary.resolve("nowhere"))
                .run();

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err())
                .contains("worker-1 cannot start", "ANONVOTE_JSCIPOPT_HOME", "worker-1.log")
                .doesNotContain("\tat ");
        assertThat(Processes.of(temporary)).isEmpty();
    }
}
