package org.anonvote.tables;

import static org.anonvote.formats.Documents.refusal;
import static org.anonvote.tables.Tables.seats;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import org.anonvote.formats.text.Source;
import org.anonvote.tables.cells.workbook.DoubtfulCells;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookMergesTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a group           | g,q¶a,1¶,2¶,3           | A2:A3       | g,q¶a,1¶a,2¶,3¶
            a hidden value    | g,q¶a,1¶old,2           | A2:A3       | g,q¶a,1¶a,2¶
            a block           | g,,q¶a,,1¶,,2           | A2:B3       | g,,q¶a,,1¶a,,2¶
            a title           | Poll¶¶g,q¶a,1           | A1:B2       | Poll¶¶g,q¶a,1¶
            a tall header     | g,q¶¶a,1                | A1:A2 B1:B2 | g,q¶¶a,1¶
            a row of units    | g,q¶,1 to 5¶a,1         | A1:A2       | g,q¶,1 to 5¶a,1¶
            a header in tiers | g,Asked¶,q,r¶a,1,2      | A1:A2 B1:C1 | ,Asked¶g,q,r¶a,1,2¶
            a tall respondent | g,q¶a,1¶¶b,2            | A2:A3 B2:B3 | g,q¶a,1¶¶b,2¶
            a wide number     | g,q,r¶a,1               | B2:C2       | g,q,r¶a,1,¶
            """)
    void aMergedCellFillsOnlyRowsOfData(String what, String cells, String ranges, String read) {
        assertThat(MadeUpWorkbook.of(cells).merged(ranges.split(" ")).csv().replace("\"", ""))
                .as(what)
                .isEqualTo(read);
    }

    @Test
    void aTableMayHaveATitleABannerAndMergedEnvironments() {
        Source book = MadeUpWorkbook.of("Councils¶environment,type,count,Values¶,,,-1,1¶2024,a,2,1,3¶,b,3,5,2")
                .merged("A1:E1", "A2:A3", "B2:B3", "C2:C3", "D2:E2", "A4:A5")
                .source();

        assertThat(seats(Workbook.asText(book, null))).isEqualTo("2024: a 2, b 3");
    }

    @ParameterizedTest
    @CsvSource({"B2:B3, cell B3", "C2:C3, cell C3"})
    void aTablesCountOrWeightIsNeverCountedTwice(String range, String cell) {
        Source book = MadeUpWorkbook.of("type,count,-1,1¶a,2,1,3¶b,2,1,2")
                .merged(range)
                .source();

        assertThat(refusal(() -> Workbook.asText(book, null))).hasMessageContainingAll(cell, "merged", "Unmerge");
    }

    @Test
    void aCountThatWasTypedAsTextIsNotCountedTwiceEither() {
        Source book = MadeUpWorkbook.of("type,count,-1,1¶a,<c t='str'><v>2</v></c>,1,3¶b,,1,2")
                .merged("B2:B3")
                .source();

        assertThat(refusal(() -> Workbook.asText(book, null))).hasMessageContaining("the number 2 is merged");
    }

    @Test
    void aMergedNumberMayBeALabelButNotAnAmount() {
        Source book = MadeUpWorkbook.of("district,q¶7,1¶,2").merged("A2:A3").source();
        DoubtfulCells doubts = Workbook.withDoubts(book, null).doubts();

        assertThat(MadeUpWorkbook.csv(book)).endsWith("¶7,1¶7,2¶");
        assertThatCode(() -> doubts.requireLabels(0)).doesNotThrowAnyException();
        assertThat(refusal(() -> doubts.requireAmounts(0))).hasMessageContaining("the number 7 is merged");
    }
}
