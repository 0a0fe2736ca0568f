package org.anonvote.streaming.batches;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import org.anonvote.experiments.Manifest;
import org.anonvote.formats.Problem;
import org.anonvote.formats.summary.SweepParameter;
import org.anonvote.model.Ratio;
import org.anonvote.streaming.Mutations;
import org.anonvote.streaming.UnreadableRecordException;
import org.junit.jupiter.api.Test;

class BatchEventJsonTest {
    private static final List<BatchEvent> EVENTS = List.of(
            new BatchEvent.Claimed(
                    "a",
                    1,
                    OptionalLong.of(-1),
                    new Manifest(
                            "\"Grid\"",
                            6,
                            "f0",
                            "sweep",
                            List.of(new SweepParameter("n", 2), new SweepParameter("eps", 3)),
                            Ratio.LOSS_RECOVERED),
                    null),
            new BatchEvent.Claimed(
                    "a",
                    2,
                    OptionalLong.empty(),
                    Manifest.EMPTY,
                    new Problem(400, "count: no. Fix it.", "count", "0", "Fix it.")),
            new BatchEvent.Moved("a", 1, Batch.Stage.CANCELLED),
            new BatchEvent.Restored(new Batch(
                    3,
                    "a",
                    Batch.Stage.DELETED,
                    new Manifest(null, 6, "f0", "sample", List.of(), null),
                    null,
                    Instant.ofEpochMilli(1),
                    Instant.ofEpochMilli(2))),
            new BatchEvent.Mended(17));

    @Test
    void everyEventComesBackAsItWasWritten() throws Exception {
        for (BatchEvent event : EVENTS) {
            assertThat(BatchEventJson.read(BatchEventJson.write(event).toBytes()))
                    .isEqualTo(event);
        }
    }

    @Test
    void onlyTheEventsThatMendALogNeedTheSecondFormat() {
        assertThat(EVENTS)
                .extracting(event -> BatchEventJson.write(event).format())
                .containsExactly(1, 1, 1, 2, 2);
    }

    @Test
    void versionOneIsReadAndALaterReleasesFieldsArePassedOver() throws Exception {
        String record = """
                {"format":1,"batch":"a","claim":"0000000000000001","event":"claimed","replaces":"ffffffffffffffff",
                 "later":{"size":[9]},"name":"\\"Grid\\"","size":6,"fingerprint":"f0","kind":"sweep",
                 "maximize":"lossRecovered","parameters":{"n":2,"eps":3}}""";

        assertThat(BatchEventJson.read(record.getBytes(UTF_8))).isEqualTo(EVENTS.get(0));
    }

    @Test
    void aMutatedEventIsReadOrRefusedWithAReason() {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            byte[] record =
                    BatchEventJson.write(EVENTS.get(trial % EVENTS.size())).toBytes();
            try {
                assertThat(BatchEventJson.read(Mutations.of(record, random)).id())
                        .isNotEmpty();
            } catch (UnreadableRecordException e) {
                assertThat(e.reason()).startsWith("The record");
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 19_999);
    }
}
