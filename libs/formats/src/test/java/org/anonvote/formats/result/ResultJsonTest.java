package org.anonvote.experiments;

import static org.anonvote.experiments.Submissions.COIN;
import static org.anonvote.experiments.Submissions.example;
import static org.anonvote.experiments.Submissions.jobs;
import static org.anonvote.experiments.Submissions.json;
import static org.anonvote.experiments.Submissions.storedResult;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.anonvote.formats.Job;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.result.Quantity;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.result.Status;
import org.anonvote.formats.text.Numerals;
import org.anonvote.model.Ratio;
import org.junit.jupiter.api.Test;

class ResultJsonTest {
    private final byte[] stored = json(storedResult());

    @Test
    void aStoredResultIsWrittenAgainByteForByte() {
        assertThat(ResultJson.write(ResultJson.read(stored))).asString().isEqualTo(storedResult());
    }

    @Test
    void theHeadlineIsReadWithoutTheRestOfTheDocument() {
        Headline headline = Headline.read(Arrays.copyOf(stored, storedResult().indexOf("\"values\"")));

        assertThat(headline).isEqualTo(Headline.read(JsonInput.parse(stored)));
        assertThat(headline.welfare().get("ordinal")).isEqualTo(new Quantity("10491/4000", 2.62275));
        assertThat(headline.ratios().get(Ratio.ORDINAL_OVER_WEIGHTED).exact()).isEqualTo("10491/19874");
        assertThat(List.of(
                        headline.status(),
                        headline.agents(),
                        headline.bestThreshold(),
                        headline.cardinalBeatsOrdinal()))
                .containsExactly(Status.OPTIMAL, 3, 3, true);
    }

    @Test
    void aFailureKeepsItsJobsParametersAndAStorableReason() {
        Job job = jobs(example("sweep-2d.json")).get(30);
        Result failed = Result.failed(job, "native\0fault" + "!".repeat(10_000));
        Headline headline = Headline.read(ResultJson.write(failed));

        assertThat(ResultJson.read(ResultJson.write(failed))).isEqualTo(failed);
        assertThat(headline.reason()).startsWith("native\\u0000fault").hasSizeLessThan(2_100);
        assertThat(headline.parameters()).containsEntry("n", new Quantity("4", 4.0));
        assertThat(headline.agents()).isEqualTo(4);
    }

    @Test
    void aNumberPastTheRangeOfADoubleKeepsItsFractionAndHasNoValue() {
        Job job = new Job(0, jobs(COIN).get(0).task(), Map.of("x", Numerals.parse("1e400")), List.of(), null);

        assertThat(Headline.read(ResultJson.write(Result.failed(job, "why"))).parameters())
                .containsEntry("x", new Quantity("1" + "0".repeat(400), null));
    }
}
