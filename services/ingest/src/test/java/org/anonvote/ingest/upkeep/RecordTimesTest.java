package org.anonvote.ingest.upkeep;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordTimesTest {
    private static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");

    @ParameterizedTest
    @ValueSource(longs = {0, 400, 1_700, 20_000, 3_600_000, 604_800_000})
    void aWaitIsFoundToASixteenthInFewLookUpsAndNeverOverstated(long millis) {
        List<Instant> lookUps = new ArrayList<>();

        Instant found = RecordTimes.oldest(
                NOW, time -> lookUps.add(time) && NOW.minusMillis(millis).isBefore(time));

        assertThat(Duration.between(found, NOW).toMillis()).isBetween(millis - Math.max(500, millis / 16), millis);
        assertThat(lookUps).hasSizeBetween(1, 26);
    }
}
