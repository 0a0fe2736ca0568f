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

class WorkbookFormulasTest {
    private static Source tableNamedBy(String cell, String calculation) {
        return MadeUpWorkbook.of("type,count,-1,1¶" + cell + ",2,1,3")
                .settings("<calcPr " + calculation + "/>")
                .source();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <c><f>E1</f></c>                        | ``
            <c t='str'><f>E1</f></c>                | ``
            <c><f t='shared' si='0'/><v/></c>       | ``
            <c><f>E1</f><v>0</v></c>                | fullCalcOnLoad='1'
            <c t='str'><f>E1</f><v></v></c>         | fullCalcOnLoad='true'
            <c><f>E1</f><v>0</v></c>                | calcMode='manual' calcOnSave='0'
            """)
    void aFormulaWithNoResultOrAPlaceholderIsRefused(String cell, String calculation) {
        assertThat(refusal(() -> Workbook.asText(tableNamedBy(cell, calculation), null)))
                .hasMessageContainingAll("cell A2", "never calculated");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <c><f>E1</f><v>0</v></c>                | ``                 | 0 2
            <c t='str'><f>E1</f><v></v></c>         | ``                 | 2
            <c><f t='shared' si='0'/><v>7</v></c>   | fullCalcOnLoad='1' | 7 2
            <c t='str'><f>E1</f><v>left</v></c>     | fullCalcOnLoad='1' | left 2
            <c><v>0</v></c>                         | fullCalcOnLoad='1' | 0 2
            """)
    void aSavedResultIsRead(String cell, String calculation, String read) {
        assertThat(seats(Workbook.asText(tableNamedBy(cell, calculation), null)))
                .isEqualTo(read);
    }

    @Test
    void titlesTotalsAndFootnotesNeedNoResults() {
        Source book = MadeUpWorkbook.of("=TODAY()¶type,count,-1,1,Total¶a,2,1,3,=C3+D3¶b,3,5,2,=C4+D4"
                        + "¶Total,=B3+B4,=C3+C4,=D3+D4¶=NOW()")
                .source();

        assertThat(seats(Workbook.asText(book, null))).isEqualTo("a 2, b 3");
    }

    @Test
    void aSurveyIsRefusedOnlyForAFormulaInAChosenColumn() {
        Source book = MadeUpWorkbook.of("g,q,twice¶#a,1,=2*B2¶#a,-1,=2*B3").source();

        assertThat(Surveys.respondents(Surveys.tabulate(book, "--group g --answer q --seats 2")))
                .containsExactly(2);
        assertThat(refusal(() -> Surveys.tabulate(book, "--group g --answer twice --seats 2")))
                .hasMessageContainingAll("cell C2", "never calculated");
    }

    @Test
    void aFormulaIsHeldOnlyAgainstTheColumnsThatItFills() {
        Source book = MadeUpWorkbook.of("g,x,y,q¶a,<c><f t='array' ref='B2:C2'>F1:G1</f></c>,0,1")
                .source();
        DoubtfulCells doubts = Workbook.withDoubts(book, null).doubts();

        assertThatCode(() -> doubts.requireAmounts(3)).doesNotThrowAnyException();
        assertThat(refusal(() -> doubts.requireLabels(1))).hasMessageContaining("cell B2");
        assertThat(refusal(() -> doubts.requireLabels(2))).hasMessageContaining("cell C2");
    }
}
