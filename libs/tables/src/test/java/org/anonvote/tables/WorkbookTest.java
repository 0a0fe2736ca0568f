package org.anonvote.tables;

import static org.anonvote.formats.Documents.refusal;
import static org.anonvote.tables.Tables.read;
import static org.anonvote.tables.Tables.seats;
import static org.anonvote.tables.Tables.source;
import static org.anonvote.tables.Tables.table;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.anonvote.formats.text.Source;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
    private static final Path SAVED = Path.of("../../testdata/tables/two-sheets.xlsx");
    private static final String HEADER =
            "<row><c t='inlineStr'><is><t>count</t></is></c><c><v>-1</v></c><c><v>1</v></c></row>";

    /** A workbook of one sheet with these rows. Style 1 is a date's. */
    private static Source workbook(String rows) {
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/styles.xml'"
                        + " ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>",
                "xl/styles.xml",
                "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='16'/></cellXfs></styleSheet>",
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                        + "<sheets><sheet name='One' sheetId='1' r:id='a'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='one.xml'/></Relationships>",
                "xl/one.xml",
                "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Source.of(bytes.toByteArray());
    }

    @Test
    void aSheetReadsAsItsCsvDoesWithItsOwnRowNumbers() {
        TableEnvironment read =
                read(Workbook.asText(Source.of(SAVED), "council")).get(0);

        assertThat(List.of(read.environment())).isEqualTo(table("type,count,-1,1/10¶left,2,3,7¶right,3,9,1"));
        assertThat(read.warnings()).containsExactly("line 6 (\"Total\") is a total, and was left out.");
    }

    @Test
    void aCellIsTheNumberThatItShows() {
        Source book =
                workbook(HEADER + "<row><c><v>2</v></c><c><v>0.10000000000000001</v></c><c><v>1.234</v></c></row>");

        assertThat(read(Workbook.asText(book, null)).get(0).environment())
                .isEqualTo(table("count,-1,1¶2,100,1234").get(0));
    }

    @Test
    void amongSeveralSheetsWithDataOneMustBeChosen() {
        Source saved = Source.of(SAVED);

        assertThat(Workbook.sheets(saved)).containsExactly("Council", "Poll");
        assertThat(seats(Workbook.asText(saved, "1"))).isEqualTo("left 2, right 3");
        assertThat(refusal(() -> Workbook.asText(saved, null)))
                .hasMessageContainingAll("\"Council\", \"Poll\"", "--sheet");
        assertThat(refusal(() -> Workbook.asText(saved, "Cuoncil"))).hasMessageContainingAll("no sheet", "\"Council\"");
        assertThat(refusal(() -> Workbook.asText(saved, "Empty"))).hasMessageContaining("is empty");
        assertThat(refusal(() -> Workbook.asText(source("a,b"), "1"))).hasMessageContaining("not an .xlsx");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <c s='1'><v>45294</v></c>           | line 2, column 3: "2024-01-03" is not a number
            <c t='e'><v>#DIV/0!</v></c>         | line 2, column 3: "#DIV/0!" is not a number
            <c><f>A1*2</f><v></v></c>           | line 2, column 3: "=A1*2" is not a number
            <c r='ZZZZZZ2'><v>1</v></c>         | damaged workbook
            <c t='s'><v>2000000000</v></c>      | damaged workbook
            <c><v>one</v></c>                   | damaged workbook
            <c><v>1</c>                         | damaged workbook
            """)
    void aCellThatHoldsNoNumberIsNeverReadAsOne(String cell, String message) {
        Source book = workbook(HEADER + "<row><c><v>2</v></c><c><v>1</v></c>" + cell + "</row>");

        assertThat(refusal(() -> read(Workbook.asText(book, null)))).hasMessageContaining(message);
    }

    @Test
    void theLimitIsOnTheUnpackedBytes() {
        Source book = workbook(HEADER + " ".repeat(WorkbookArchive.MOST_BYTES));

        assertThat(refusal(() -> Workbook.asText(book, null)))
                .isInstanceOf(TooLargeException.class)
                .hasMessageContaining("once unpacked");
    }

    @Test
    void aDamagedFileGivesTheSameTableOrARefusal() throws IOException {
        byte[] whole = Files.readAllBytes(SAVED);
        List<TableEnvironment> expected = read(Workbook.asText(Source.of(whole), "Council"));
        Random random = new Random(1);
        for (int i = 0; i < 150; i++) {
            byte[] bytes = Arrays.copyOf(whole, i % 10 == 0 ? 5 + random.nextInt(whole.length - 5) : whole.length);
            bytes[4 + random.nextInt(bytes.length - 4)] ^= (byte) (1 << random.nextInt(8));
            try {
                assertThat(read(Workbook.asText(Source.of(bytes), "Council"))).isEqualTo(expected);
            } catch (InvalidInputException refusal) {
                assertThat(refusal).hasMessageContaining("damaged workbook");
            }
        }
    }
}
