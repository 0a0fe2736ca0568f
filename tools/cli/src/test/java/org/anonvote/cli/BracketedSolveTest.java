package org.anonvote.cli;

import static org.anonvote.cli.Ran.piping;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.anonvote.formats.Job;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.model.Interval;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The commands on a chamber of sixteen states, whose weighted level is too costly to be exact. */
class BracketedSolveTest {
    private static String chamber = "";
    private static String solved = "";

    @BeforeAll
    static void solve() throws IOException {
        String line =
                Files.readAllLines(Path.of("../../testdata/chambers.jsonl")).get(3);
        chamber = new String(parse(line).get("environment").toJson(), StandardCharsets.UTF_8);
        solved = piping(chamber, "solve", "-", "--json", "--gap", "1", "--bracket-levels")
                .output();
    }

    private static Node parse(String json) {
        return JsonInput.parse(json.getBytes(StandardCharsets.UTF_8));
    }

    private static String text(Interval interval) {
        return new String(Json.interval(interval).toBytes(), StandardCharsets.UTF_8);
    }

    @Test
    void theReportGivesTheEndsAndWhatIsKnownOfUnequalVotes() {
        assertThat(piping(solved, "show", "-").words())
                .contains("No incentive-compatible rule, even with unequal votes, does more than", " from 2.1")
                .doesNotContain("left out");
    }

    @Test
    void aBatchsSummaryKeepsBracketedResults() {
        assertThat(piping(chamber + chamber, "solve", "-", "--gap", "1", "--bracket-levels")
                        .words())
                .containsPattern("ordinalOverWeighted 0\\.9");
    }

    @Test
    void verifyRefusesABracketThatWasMovedOffItsLevel() {
        Interval bracket = ResultJson.read(parse(solved))
                .solution()
                .orElseThrow()
                .welfare()
                .weightedInterval();
        BigFraction shift = bracket.upper().subtract(bracket.lower()).multiply(2);
        Ran moved = piping(
                solved.replace(
                        text(bracket),
                        text(new Interval(
                                bracket.lower().add(shift), bracket.upper().add(shift)))),
                "verify",
                "-");

        assertThat(piping(solved, "verify", "-").status()).isZero();
        assertThat(moved.status()).isOne();
        assertThat(moved.out()).contains("REJECTED", "weighted");
    }

    @Test
    void verifyRefusesWhatABracketCannotProve() {
        String figure = "{\"exact\":\"1\",\"value\":1}";

        assertThat(piping(solved.replace("\"brackets\":{", "\"brackets\":{\"cardinal\":" + figure + ","), "verify", "-")
                        .out())
                .contains("brackets.cardinal is not part of this result");
        assertThat(piping(
                                solved.replace("\"ordinalOverWeighted\":null", "\"ordinalOverWeighted\":" + figure),
                                "verify",
                                "-")
                        .status())
                .isOne();
        assertThat(piping(solved.replace("\"weighted\":null}", "\"weighted\":" + figure + "}"), "verify", "-")
                        .status())
                .isOne();
    }

    @Test
    void itsJobIsKeptFromWorkersThatWouldRefuseIt() {
        Job job = Job.of(0, new Job.SolveTask(ResultJson.read(parse(solved)).requireEnvironment()));

        assertThat(job.format()).isEqualTo(3);
    }
}
