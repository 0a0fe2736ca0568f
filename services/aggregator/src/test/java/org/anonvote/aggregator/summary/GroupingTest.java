package org.anonvote.aggregator.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.anonvote.aggregator.batch.SweepParameter;
import org.anonvote.aggregator.result.Finding;
import org.anonvote.aggregator.result.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupingTest {
    @ParameterizedTest
    @CsvSource({"3,50,150", "64,64,4096", "100,100,2500", "3,501,753", "1000,1000,3969", "1,20000,500"})
    void aGridIsCutIntoBoundedCellsThatCoverItOnce(int rows, int columns, int expectedCells) {
        List<SweepParameter> axes = List.of(
                new SweepParameter("a", rows), new SweepParameter("between", 2), new SweepParameter("b", columns));
        Grouping grouping = Grouping.Parameters.of(axes, List.of(0, 2));
        int[] results = new int[expectedCells];

        for (int index = 0; index < rows * 2 * columns; index++) {
            results[grouping.cell(row(index))]++;
        }

        for (int cell = 0; cell < expectedCells; cell++) {
            assertThat(results[cell]).isPositive().isEqualTo(grouping.span(cell, 0) * 2 * grouping.span(cell, 1));
        }
    }

    @Test
    void everyParameterAndEveryPairHasARollup() {
        assertThat(Grouping.all(
                        List.of(new SweepParameter("a", 2), new SweepParameter("b", 2), new SweepParameter("c", 2))))
                .extracting(Grouping::code)
                .containsExactlyInAnyOrder("total", "agents", "0", "1", "2", "0,1", "0,2", "1,2");
    }

    private static Row row(int index) {
        return new Row(index, Finding.FAILED, false, 0, 0, 0, null, null, new double[0], new double[0]);
    }
}
