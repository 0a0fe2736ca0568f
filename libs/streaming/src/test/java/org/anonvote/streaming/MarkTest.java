package org.anonvote.streaming;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.junit.jupiter.api.Test;

class MarkTest {
    /** What the next owner of the partition reads after a death. */
    private static Mark inherited(Mark mark) {
        return Mark.of(mark.toCommit());
    }

    @Test
    void recordsTriedTogetherShareTheirDeaths() {
        Mark mark = inherited(inherited(Mark.clean(10).withTryUpTo(20)).withTryUpTo(15));

        assertThat(mark.movedTo(10).tries()).isEqualTo(2);
        assertThat(mark.movedTo(19).tries()).isEqualTo(2);
        assertThat(mark.movedTo(20).tries()).isZero();
    }

    @Test
    void deathsOfALoneRecordAreNotPassedToTheNext() {
        Mark mark =
                inherited(new Mark(10, 2, 20).withTryUpTo(11).withTryUpTo(11).withTryUpTo(11));

        assertThat(mark.tries()).isEqualTo(5);
        assertThat(inherited(mark.movedTo(11))).isEqualTo(new Mark(11, 2, 20));
    }

    @Test
    void passingTheLastSuspectLeavesAPlainOffset() {
        assertThat(new Mark(19, 4, 20).movedTo(20).toCommit()).isEqualTo(new OffsetAndMetadata(20));
    }

    @Test
    void aRewindClearsSuspicion() {
        assertThat(new Mark(10, 4, 20).movedTo(0)).isEqualTo(Mark.clean(0));
    }

    @Test
    void anotherToolsMetadataCountsAsNoTries() {
        assertThat(Mark.of(new OffsetAndMetadata(5, "reset by hand"))).isEqualTo(Mark.clean(5));
    }
}
