package org.anonvote.ingest.upkeep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.anonvote.streaming.queues.QueueSpan;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetentionTest {
    private static final TopicPartition PARTITION = new TopicPartition("t", 0);

    @Test
    void onlyRecordsThatAreBothOldAndConsumedGo() {
        for (long next = 5; next <= 22; next++) {
            for (long recent = 5; recent <= 22; recent++) {
                long firstRecent = recent;
                assertThat(Retention.firstToKeep(new QueueSpan(PARTITION, 5, next, 20), offset -> offset < firstRecent))
                        .isEqualTo(Math.min(20, Math.min(next, recent)));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "123456789, 31"})
    void aLongPartitionTakesFewPeeks(long firstRecent, int most) {
        List<Long> peeks = new ArrayList<>();

        Retention.firstToKeep(
                new QueueSpan(PARTITION, 0, 1 << 30, 1 << 30), offset -> peeks.add(offset) && offset < firstRecent);

        assertThat(peeks).hasSizeBetween(1, most);
    }
}
