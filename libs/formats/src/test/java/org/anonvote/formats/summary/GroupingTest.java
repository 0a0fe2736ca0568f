package org.anonvote.formats.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.anonvote.formats.result.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupingTest {
    @ParameterizedTest
    @CsvSource({"3,50,150", "64,64,4096", "100,100,2500", "3,501,753", "1000,1000,3969", "1,20000,500"})
    void aGridIsCutIntoBoundedCellsThatCoverItOnce(int rows, int columns, int expectedCells) {
        List<SweepParameter> axes = List.of(
                new SweepParameter("a", rows), new SweepParameter("between", 2), new SweepParameter("b", columns));
        Grouping grouping = Grouping.by(List.of("b", "a"), axes).bounded();
        int[] results = new int[expectedCells];

        for (int index = 0; index < rows * 2 * columns; index++) {
            results[(int) grouping.cell(AggregateTest.row(index, Finding.FAILED, false))]++;
        }

        for (int cell = 0; cell < expectedCells; cell++) {
            assertThat(results[cell])
                    .isPositive()
                    .isEqualTo(grouping.bands().get(0).span(grouping.position(cell, "a"))
                            * 2
                            * grouping.bands().get(1).span(grouping.position(cell, "b")));
        }
    }

    @Test
    void everyParameterAndEveryPairHasARollup() {
        assertThat(Grouping.stored(
                        List.of(new SweepParameter("a", 2), new SweepParameter("b", 2), new SweepParameter("c", 2))))
                .extracting(Grouping::code)
                .containsExactlyInAnyOrder("total", "agents", "0", "1", "2", "0,1", "0,2", "1,2");
    }
}
