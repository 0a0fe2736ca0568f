package org.anonvote.formats.result;

import static org.anonvote.formats.Documents.COIN;
import static org.anonvote.formats.Documents.json;
import static org.anonvote.formats.Documents.storedResult;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.anonvote.formats.Documents;
import org.anonvote.formats.Job;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.text.Numerals;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class ResultJsonTest {
    private final byte[] stored = json(storedResult());

    @Test
    void aStoredResultIsWrittenAgainByteForByte() {
        assertThat(ResultJson.write(ResultJson.read(stored))).asString().isEqualTo(storedResult());
    }

    @Test
    void theHeadlineIsReadWithoutTheRestOfTheDocument() {
        Headline headline = Headline.read(Arrays.copyOf(stored, storedResult().indexOf("\"thresholds\"")));

        assertThat(headline).isEqualTo(Headline.read(JsonInput.parse(stored)));
        assertThat(headline.figures().get(Figure.ORDINAL)).isEqualTo(new Quantity("10491/4000", 2.62275));
        assertThat(headline.figures().get(Figure.ORDINAL_OVER_WEIGHTED).exact()).isEqualTo("10491/19874");
        assertThat(List.of(headline.finding(), headline.agents(), headline.bestThreshold()))
                .containsExactly(Finding.GAIN, 3, 3);
    }

    @Test
    void aFailureKeepsItsJobsParametersAndAStorableReason() {
        Job job = new Job(30, Documents.solving(COIN), Map.of("n", BigFraction.of(4)), List.of(), null);
        Result failed = Result.failed(job, "native\0fault" + "!".repeat(10_000));
        Headline headline = Headline.read(ResultJson.write(failed));

        assertThat(ResultJson.read(ResultJson.write(failed))).isEqualTo(failed);
        assertThat(headline.reason()).startsWith("native\\u0000fault").hasSizeLessThan(2_100);
        assertThat(headline.parameters()).containsEntry("n", new Quantity("4", 4.0));
        assertThat(headline.agents()).isEqualTo(3);
    }

    @Test
    void aNumberPastTheRangeOfADoubleKeepsItsFractionAndHasNoValue() {
        Job job = new Job(0, Documents.solving(COIN), Map.of("x", Numerals.parse("1e400")), List.of(), null);

        assertThat(Headline.read(ResultJson.write(Result.failed(job, "why"))).parameters())
                .containsEntry("x", new Quantity("1" + "0".repeat(400), null));
    }
}
