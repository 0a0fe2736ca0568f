package org.anonvote.formats.summary;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.BufferUnderflowException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class GroupAggregatesTest {
    private static final Grouping TOTAL = new Grouping(List.of());

    @Test
    void aRollupThatIsCutShortIsRefusedAsItIsAdded() {
        byte[] whole = Aggregate.rollup(TOTAL).pack();
        byte[] cut = Arrays.copyOf(whole, whole.length / 2);

        assertThatThrownBy(() -> GroupAggregates.rollup(TOTAL).add(0, cut))
                .isInstanceOf(BufferUnderflowException.class);
    }

    @Test
    void aRollupOfALaterReleaseIsRefusedAsItIsAdded() {
        byte[] later = Aggregate.rollup(TOTAL).pack();
        later[0]++;

        assertThatThrownBy(() -> GroupAggregates.rollup(TOTAL).add(0, later)).hasMessageContaining("later release");
    }
}
