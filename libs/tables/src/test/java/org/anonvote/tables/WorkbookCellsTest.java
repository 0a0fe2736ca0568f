package org.anonvote.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookCellsTest {
    private static MadeUpWorkbook styled(String number) {
        return MadeUpWorkbook.of("<c s='1'><v>" + number + "</v></c>");
    }

    @Test
    void everyBuiltInFormatOfADateOrATimeGivesText() {
        int[] asText = IntStream.range(0, 164)
                .filter(id -> styled("45294").format(id).csv().startsWith("\""))
                .toArray();

        assertThat(asText)
                .containsExactly(
                        14, 15, 16, 17, 18, 19, 20, 21, 22, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 45, 46, 47, 50, 51,
                        52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 75, 76, 77, 78, 79, 80, 81);
    }

    @ParameterizedTest
    @CsvSource({"9", "10", "67", "68"})
    void aBuiltInPercentFormatGivesAPercentage(int id) {
        assertThat(styled("0.4").format(id).csv()).isEqualTo("40%¶");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0.0%                  | 0.12345  | 12.3450%
            0%;[Red]-0%;"-"       | 0        | 0%
            0"%"                  | 40       | 40
            0\\%                  | 40       | 40
            0_%                   | 40       | 40
            [<=1]0%;0             | 0.4      | 40%
            [<=1]0%;0             | 60       | 60
            General               | 3        | 3
            G/標準                | 3        | 3
            0.00E+00              | 3        | 3
            [Red]0" days"         | 3        | 3
            #,##0 [$DM-407]       | 3        | 3
            ;;;                   | 3        | 3
            @                     | 3        | 3
            [h]                   | 1.5      | "36:00:00"
            [ss].00               | 0.5      | "12:00:00"
            h:mm                  | 0.375    | "09:00"
            [$-411]ggge"年"       | 45294    | "2024-01-03"
            bbbb                  | 45294    | "2024-01-03"
            aaa                   | 45294    | "2024-01-03"
            yyyy-mm-dd            | 45294.5  | "2024-01-03T12:00"
            yyyy-mm-dd            | 1        | "1900-01-01"
            yyyy-mm-dd            | -1       | "day -1.0"
            """)
    void aCustomFormatSaysWhatItsNumberMeans(String code, String stored, String read) {
        assertThat(styled(stored).format(code).csv()).isEqualTo(read + "¶");
    }

    @Test
    void daysMayBeCountedFrom1904() {
        assertThat(styled("43832")
                        .format(14)
                        .settings("<workbookPr date1904='true'/>")
                        .csv())
                .isEqualTo("\"2024-01-03\"¶");
    }

    @Test
    void aStyleWithAnExtensionIsReadByItsFallback() {
        String styles = "<styleSheet><cellXfs><AlternateContent><Choice><xf/></Choice><Fallback><xf/></Fallback>"
                + "</AlternateContent><xf numFmtId='9'/></cellXfs></styleSheet>";

        assertThat(styled("0.4").part("xl/styles.xml", styles).csv()).isEqualTo("40%¶");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <c t='b'><v>1</v></c>                                     | "true"
            <c t='b'><v>0</v></c>                                     | "false"
            <c t='e'><v>#N/A</v></c>                                  | "#N/A"
            <c><v>NaN</v></c>                                         | "#NUM!"
            <c t='d'><v>2024-03-01T00:00:00Z</v></c>                  | "2024-03-01"
            <c t='d'><v>09:30:00</v></c>                              | "09:30:00"
            <c t='str'><f>A2</f><v>a "b"</v></c>                      | "a ""b""\"
            <c t='inlineStr'><is><r><t>a</t></r><r><t>b</t></r></is></c> | "ab"
            a_x000D_b_x00e9__x0024_                                   | "a bé$"
            _x005F_x0041_                                             | "_x0041_"
            """)
    void aCellOfAnyTypeIsWhatItShows(String cell, String read) {
        assertThat(MadeUpWorkbook.of(cell).csv()).isEqualTo(read + "¶");
    }
}
