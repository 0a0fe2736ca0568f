package org.anonvote.tables;

import static org.anonvote.formats.Documents.refusal;
import static org.anonvote.tables.Tables.seats;
import static org.anonvote.tables.Tables.source;
import static org.anonvote.tables.Tables.table;
import static org.anonvote.tables.Tables.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.anonvote.formats.text.Source;
import org.anonvote.model.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which rows are voters. */
class TotalsTest {
    private static final String TYPES = "type,count,-1,1¶";
    private static final String PLACES = "environment,type,count,-1,1¶";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            commented-row.csv      | owners 2
            named-like-a-total.csv | Oise: towns 2; Somme: towns 2, villages 3
            subtotal-row.csv       | n1 1, n2 1, south 3
            row-names.csv          | north 2, south 3
            own-header.csv         | left 4, right 3
            """)
    void theReferenceTablesGiveTheirCommittees(String file, String seats) {
        assertThat(seats(Source.of(Path.of("../../testdata/tables", file)))).isEqualTo(seats);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,2,10,12¶b,3,7,11¶All,5,17,23
            Sum,5,17,23¶a,2,10,12¶b,3,7,11
            a,2,10,12¶b,3,7,11¶総計,5,17,23
            a,2,10,12¶b,3,7,11¶Общий итог,5,17,23
            a,2,10,12¶b,3,7,11¶TOTAL GÉNÉRAL :,,17,23
            a,2,10,12¶b,3,7,11¶Total,5
            a,2,10,12¶b,3,7,11¶Total,,16,24
            a,2,100,120¶b,3,70,110¶Total,5,171,229
            a,2,10,12¶a Total,2,10,12¶b,3,7,11¶b Total,3,7,11¶Grand Total,5,17,23
            Subtotal,2,10,12¶a,2,10,12¶Subtotal,3,7,11¶b,3,7,11¶Total,5,17,23
            a,2,33%,67%¶b,3,14%,86%¶Total,5,22%,78%
            a,2,0.33,0.67¶b,3,0.14,0.86¶Sum,5,0.48,1.52
            a,2,10,12¶b,3,7,11¶Total,5,42.5%,57.5%
            a,2,30%,70%¶b,3,60%,40%¶Total,5,41%,59%
            a,2,10,12¶b,3,7,11¶All respondents,5,17,23
            a,2,10,12¶b,3,7,11¶#c,1,1,1¶# a remark, with a comma
            """)
    void aTotalThatIsNamedAndAddsUpIsLeftOut(String rows) {
        assertThat(seats(source(TYPES + rows))).isEqualTo("a 2, b 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Shell,2,10,12¶Total,3,7,11                        | Shell 2, Total 3
            Total,2,1,3¶Shell,2,1,1                           | Total 2, Shell 2
            Shell,2,10,12¶BP,2,5,1¶Total,3,7,11               | Shell 2, BP 2, Total 3
            Shell,2,10,12¶Total,3,7,11¶Grand Total,5,17,23    | Shell 2, Total 3
            a,2,1,1¶b,2,1,2¶all others,5,30,40                | a 2, b 2, all others 5
            a 1,2,1,1¶a 2,2,1,1¶Total,4,2,2                   | a 1 2, a 2 2
            a,1,1,3¶b,1,3,1¶c,2,1,1                           | a 1, b 1, c 2
            a,1,0.2,0.8¶b,1,0.6,0.4¶c,2,0.5,0.5               | a 1, b 1, c 2
            a,1,0.2,0.8¶b,2,0.2,0.8¶c,3,0.2,0.8               | a 1, b 2, c 3
            everyone,3,1,2                                    | everyone 3
            """)
    void aNameAloneOrACountAloneMakesNoTotal(String rows, String seats) {
        assertThat(seats(source(TYPES + rows))).isEqualTo(seats);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,2,1,2¶b,1,3,4¶c,3,4,6                                | line 4 | not named as one
            north,3,4,6¶a,2,1,2¶b,1,3,4¶south,2,9,1                | line 2 | not named as one
            a,2,33%,67%¶b,3,14%,86%¶Kopā,5,22%,78%                 | line 4 | not named as one
            a,1,.5,.5¶b,1,.5,.5¶c,1,.4,.6¶d,1,.6,.4¶cd,2,.5,.5     | line 6 | not named as one
            a,2,10,12¶b,3,9,11¶Total,5,17,23                       | line 4 | named as a total
            a,2,10,12¶b,4,7,11¶Total,5,17,23                       | line 4 | named as a total
            a,2,10,12¶b,3,7,11¶#c,1,1,1¶Total,6,18,24              | line 5 | named as a total
            a,2,10,12¶b,4,8,2¶All,3,9,7                            | line 4 | named as a total
            a,2,0.3,0.7¶b,2,0.6,0.4¶All,2,0.37,0.63                | line 4 | named as a total
            a,4,100,120¶b,5,80,110¶All voters,9,183,236            | line 4 | named as a total
            Total,9,30,50¶m,4,10,20¶w,5,20,30¶y,3,5,25¶o,6,25,25   | line 5, column 1 | the same people
            Shell,2,1,1¶Total,2,1,1¶BP,3,1,2                       | line 3 | named as a total
            a,2,1,3¶a kopā,2,1,3¶b,3,5,1                           | line 3 | repeats its neighbour
            x,2,1,3¶a,2,1,3¶y,3,5,1¶b,3,5,1¶Grand Total,5,6,4      | line 2 | also in doubt: line 3, line 4, line 5
            """)
    void whereNameAndNumbersConflictTheRowIsRefusedWithHowToSettleIt(String rows, String place, String cause) {
        InvalidInputException refusal = refusal(() -> table(TYPES + rows));

        assertThat(refusal).hasMessageContaining(cause).hasMessageContaining("isTotal");
        assertThat(refusal.place()).isEqualTo(place);
    }

    @Test
    void anAverageOfSharesOverUnknownGroupSizesAddsUp() {
        String rows = "type,count,-2,-1,1,2¶a,2,10%,20%,30%,40%¶b,3,50%,30%,10%,10%¶";

        assertThat(seats(source(rows + "Total,5,14%,21%,28%,37%"))).isEqualTo("a 2, b 3");
        assertThat(refusal(() -> table(rows + "c,5,14%,21%,28%,37%")).place()).isEqualTo("line 4");
        assertThat(seats(source(rows + "c,5,14%,29%,28%,29%"))).isEqualTo("a 2, b 3, c 5");
    }

    @Test
    void theColumnIsTotalSettlesARow() {
        String rows = "type,count,-1,1,isTotal¶a,2,1,2¶b,1,3,4¶";

        assertThat(seats(source(rows + "Total,3,4,6,false"))).isEqualTo("a 2, b 1, Total 3");
        assertThat(seats(source(rows + "c,9,9,9,true"))).isEqualTo("a 2, b 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Oise,a,2,1,1¶,b,1,2,5¶Oise Total,,3,3,6¶Somme,a,2,1,3¶Somme Total,,2,1,3¶Grand Total,,5,4,9
            Oise,a,2,1,1¶,b,1,2,5¶Total,,3,3,6¶Somme,a,2,1,3¶Total,,2,1,3
            Oise,a,2,1,1¶,b,1,2,5¶,Total,3,3,6¶Somme,a,2,1,3¶,Total,2,1,3
            Oise,a,2,1,1¶,b,1,2,5¶Somme,a,2,1,3¶All,,5,4,9
            Oise,a,2,1,1¶,b,1,2,5¶Somme,a,2,1,3¶Sum,a,4,2,4¶,b,1,2,5¶,Sum,5,4,9
            """)
    void totalsOfEnvironmentsAreLeftOut(String rows) {
        assertThat(seats(source(PLACES + rows))).isEqualTo("Oise: a 2, b 1; Somme: a 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Oise,a,2,1,1¶,b,1,2,5¶Total,,4,3,6            | line 4           | named as a total
            Oise,a,2,1,1¶,b,1,2,5¶Kopā,,3,3,6             | line 4           | not named as one
            Oise,a,2,1,1¶,b,1,2,5¶Ain,a,1,4,1¶,,4,7,7     | line 5           | not named as one
            Oise,,2,1,1¶,a,2,1,1                          | line 2           | repeats its neighbour
            Oise,a,2,1,1¶#Somme,a,2,1,3¶,b,3,3,1          | line 4, column 1 | environment of line 3, which is left out
            Oise,a,2,1,1¶# see,"this¶,b,3,3,1¶,"c",1,1,1  | line 3           | takes in the lines below
            """)
    void noRowChangesItsEnvironmentOrVanishesOnAGuess(String rows, String place, String cause) {
        InvalidInputException refusal = refusal(() -> table(PLACES + rows));

        assertThat(refusal).hasMessageContaining(cause);
        assertThat(refusal.place()).isEqualTo(place);
    }

    @Test
    void environmentsOfOneDistributionAreNoTotals() {
        assertThat(seats(source("environment,count,-1,1¶x,3,0.4,0.6¶y,4,0.4,0.6¶all seven,7,0.4,0.6")))
                .isEqualTo("x: 3; y: 4; all seven: 7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,,type,count,-1,1¶Oise,0,a,2,1,1¶Oise,1,b,3,1,2¶Ain,0,a,1,3,1¶Ain,1,b,1,1,5 | line 5, column 3
            type,count,-1,1¶a,2,1,1¶b,3,1,2¶type,count,-1,1¶a,1,3,1¶b,1,1,5             | line 6, column 1
            type,count,-1,1¶a,2,1,1¶b,3,1,2¶# Scenario B¶a,1,3,1¶b,1,1,5                | line 6, column 1
            """)
    void committeesOneBelowTheOtherAreNotMerged(String rows, String place) {
        InvalidInputException refusal = refusal(() -> table(rows));

        assertThat(refusal).hasMessageContaining("several committees");
        assertThat(refusal.place()).isEqualTo(place);
    }

    @Test
    void aPointAmongCopiedHundredsMayMarkThousands() {
        assertThat(refusal(() -> table("n\t-1\t1¶2\t1.204\t987"))).hasMessageContaining("ambiguous");
        assertThat(seats(source("n\t-1\t1¶2\t1.204\t3"))).isEqualTo("2");
    }

    @Test
    void aGrandTotalMayComeFirst() {
        assertThat(seats(source(PLACES + "Total,,5,4,9¶Oise,a,3,3,6¶Ain,a,2,1,3")))
                .isEqualTo("Oise: a 3; Ain: a 2");
    }

    @Test
    void aGrandTotalIsFoundBelowThousandsOfEnvironments() {
        String rows = IntStream.range(0, 1_500)
                .mapToObj(i -> "e" + i + ",a,2,1,3¶Total,,2,1,3¶")
                .collect(Collectors.joining());

        assertThat(table(PLACES + rows + "Grand Total,,3000,1500,4500")).hasSize(1_500);
    }

    @Test
    void theRowsThatWereLeftOutAreNamed() {
        assertThat(warnings(TYPES + "Shell,2,10,12¶#BP,3,1,9¶Total,3,7,11¶Sum,5,17,23¶Source: a survey¶Weighted"))
                .containsExactly(
                        "line 6 (\"Source: a survey\") has no numbers, and was taken for a footnote.",
                        "line 3 (\"#BP\") is a comment, and was left out.",
                        "line 4 (\"Total\") does not add up other rows, and was read as a type.",
                        "line 5 (\"Sum\") is a total, and was left out.",
                        "line 7 (\"Weighted\") is a footnote, and was left out.");
    }
}
