package org.anonvote.cli;

import static org.anonvote.cli.Ran.EXAMPLES;
import static org.anonvote.cli.Ran.PAPER;
import static org.anonvote.cli.Ran.anonvote;
import static org.anonvote.cli.Ran.piping;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.anonvote.formats.json.Node;
import org.junit.jupiter.api.Test;

class ResultCommandsTest {
    private static final String RESULT = anonvote("solve", PAPER, "--json").output();
    private static final String FAILED = "{\"index\":1,\"status\":\"failed\",\"reason\":\"the worker died\"}";

    @Test
    void verifyNamesTheAlteredResultAndItsField() {
        Ran verified = piping(
                RESULT + RESULT.replace("\"index\":0", "\"index\":1").replace("4.9685", "4.9686"), "verify", "-");

        assertThat(verified.status()).isOne();
        assertThat(verified.out())
                .containsSubsequence("REJECTED result 1", "welfare.weighted.value", "1 proved optimal, 1 rejected");
    }

    @Test
    void aFailedJobNeitherPassesNorDecides() {
        Ran verified = piping(RESULT + FAILED, "verify", "-");

        assertThat(verified.status()).isOne();
        assertThat(verified.out()).contains("FAILED result 1", "the worker died");
        assertThat(piping(RESULT + FAILED, "table", "-", "--index", "1").message(1))
                .contains("the worker died");
    }

    @Test
    void oneResultOfSeveralMustBeChosen() {
        assertThat(piping(RESULT + FAILED, "show", "-").message(2)).contains("--index");
        assertThat(piping(RESULT + FAILED, "show", "-", "--index", "2").message(2))
                .contains("index 2");
        assertThat(piping(RESULT + FAILED, "show", "-", "--index", "0", "--json")
                        .output())
                .isEqualTo(RESULT);
    }

    @Test
    void decideTakesNegativeReportsAndATallyAlike() {
        assertThat(piping(RESULT, "decide", "-", "--reports", "-1,10,10").words())
                .contains("decision reform", "best majority rule status quo")
                .isEqualTo(piping(RESULT, "decide", "-", "--tally", "0,1,0,2").words());
        assertThat(piping(RESULT, "decide", "-", "--reports", "-1,10,7").message(2))
                .contains("reports[2]", "not a value");
    }

    @Test
    void theTableIsTheSameInEveryForm() {
        Node table = piping(RESULT, "table", "-", "--json").documents().get(0).get("table");
        Node solved = anonvote("solve", PAPER, "--json", "--table").documents().get(0);

        assertThat(table.items(Node::toJson))
                .containsExactlyElementsOf(solved.get("rule").get("table").items(Node::toJson));
        assertThat(piping(RESULT, "table", "-", "--csv").output())
                .hasLineCount(table.items().size() + 1);
        assertThat(piping(RESULT, "table", "-").output())
                .hasLineCount(table.items().size() + 2);
        assertThat(anonvote("solve", PAPER, "--table").output())
                .endsWith(piping(RESULT, "table", "-").output());
    }

    @Test
    void evaluateJudgesATableOrAThreshold() throws IOException {
        String manipulable =
                Files.readString(Path.of(EXAMPLES + "evaluate.json")).replace("[-2, -2]", "[-2, 2]");

        assertThat(anonvote("evaluate", EXAMPLES + "evaluate.json").words())
                .contains("is incentive compatible", "-37/48");
        assertThat(piping(manipulable, "evaluate", "-").words()).contains("NOT incentive compatible", "first 1 2 1/2");
        assertThat(anonvote("evaluate", PAPER, "--threshold", "3", "--json").output())
                .contains("10491/4000");
    }
}
