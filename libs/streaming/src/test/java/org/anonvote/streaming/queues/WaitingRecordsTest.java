package org.anonvote.streaming.queues;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

/** One partition, in which each letter is a record of the batch of that name. */
class WaitingRecordsTest {
    private static final TopicPartition PARTITION = new TopicPartition("jobs", 0);

    private String records = "";
    private int read;
    private final WaitingRecords waiting = new WaitingRecords((ranges, visitor) -> {
        for (long offset = ranges.get(0).from(); offset < ranges.get(0).until(); offset++) {
            read++;
            byte[] key = records.substring((int) offset, (int) offset + 1).getBytes(UTF_8);
            if (!visitor.visit(new ConsumerRecord<>("jobs", 0, offset, key, new byte[0]))) {
                return;
            }
        }
    });

    private Set<String> passed(String batches, int next) {
        return waiting.passed(Set.of(batches.split("")), List.of(new QueueSpan(PARTITION, 0, next, records.length())));
    }

    @Test
    void aBatchIsPassedOnlyWhenNoneOfItsRecordsWaits() {
        records = "aabba";

        assertThat(passed("ab", 2)).isEmpty();
        assertThat(passed("ab", 4)).containsExactly("b");
        assertThat(passed("ab", 5)).containsExactlyInAnyOrder("a", "b");
    }

    @Test
    void aLongQueueIsReadOnlyAsFarAsNeededAndOnlyOnce() {
        records = "a".repeat(10) + "b".repeat(1_000);

        IntStream.range(0, 5).forEach(next -> assertThat(passed("b", next)).isEmpty());

        assertThat(read).isEqualTo(11);
    }

    @Test
    void whateverWasAskedBeforeTheAnswerIsThatOfTheQueueAsItIsNow() {
        Random random = new Random(1);
        int next = 0;
        for (int step = 0; step < 2_000; step++) {
            records += "abcde".substring(random.nextInt(5)).substring(0, 1).repeat(random.nextInt(3));
            // Now and then an operator moves the group back.
            next = Math.max(0, Math.min(records.length(), next + (random.nextInt(30) == 0 ? -9 : random.nextInt(4))));
            String asked = "abcde".substring(random.nextInt(5));
            String queued = records.substring(next);

            assertThat(passed(asked, next))
                    .containsExactlyInAnyOrderElementsOf(Stream.of(asked.split(""))
                            .filter(batch -> !queued.contains(batch))
                            .toList());
        }
    }

    @Test
    void aTopicThatWasMadeAfreshIsReadAfresh() {
        records = "aaaab";
        assertThat(passed("b", 0)).isEmpty();

        records = "c";

        assertThat(passed("bc", 0)).containsExactly("b");
    }
}
