package org.anonvote.tables;

import static org.anonvote.formats.Documents.refusal;
import static org.anonvote.tables.Tables.read;
import static org.anonvote.tables.Tables.seats;
import static org.anonvote.tables.Tables.source;
import static org.anonvote.tables.Tables.table;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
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
        return MadeUpWorkbook.ofXml(rows).format(16).source();
    }

    private static Source input(String name) {
        return Source.of(Path.of("../../testdata/inputs/" + name + ".xlsx"));
    }

    private static Tabulation tabulate(Source survey) {
        return Tabulation.of(
                survey,
                new SurveyPlan(List.of(
                        Map.entry("group", "region"),
                        Map.entry("answer", "rating"),
                        Map.entry("midpoint", "3"),
                        Map.entry("seats", "5"))));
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
            <c><f>A1*2</f><v></v></c>           | line 2, column 3 (cell C2): the formula "=A1*2" was never calculated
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
        Source book = workbook(HEADER + " ".repeat(64 << 20));

        assertThat(refusal(() -> Workbook.asText(book, null)))
                .isInstanceOf(TooLargeException.class)
                .hasMessageContaining("once unpacked");
    }

    @ParameterizedTest
    @CsvSource({"merged", "strict", "iso-dates", "phonetic"})
    void aSurveyIsCountedWhole(String name) {
        assertThat(tabulate(input(name)).notes()).contains("Counted 6 rows, and left out none.");
    }

    @Test
    void aReadingAidIsNoPartOfAName() {
        assertThat(MadeUpWorkbook.csv(input("phonetic"))).contains("¶\"北区\",5¶").doesNotContain("キタク");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            uncalculated-table | (cell F2): the formula "=100-SUM(C2:E2)" was never calculated
            east-asian-date    | "2024-01-03" is not a number
            """)
    void aTableThatWouldBeMisreadIsRefused(String name, String message) {
        assertThat(refusal(() -> read(Workbook.asText(input(name), null)))).hasMessageContaining(message);
    }

    @Test
    void aPercentageBesideAPlainNumberIsRefusedAsInCsv() {
        assertThat(refusal(() -> read(Workbook.asText(input("percent"), null))))
                .hasMessage(refusal(() -> table("type,count,-1,1¶a,2,40%,60¶b,3,70,30"))
                        .getMessage());
    }

    @Test
    void aGroupIsNeverNamedAfterItsFormula() {
        assertThat(refusal(() -> tabulate(input("uncalculated-groups"))))
                .hasMessageContainingAll("cell A2", "never calculated", "Open the workbook in a spreadsheet");
    }

    @Test
    void partsAreFoundByTheirLinksUnderAnyNameAndPrefix() {
        Source book = MadeUpWorkbook.zip(Map.of(
                "_rels/.rels",
                "<Relationships><Relationship Id='m' Type='x/officeDocument' Target='/a/main.xml'/></Relationships>",
                "a/main.xml",
                "<x:workbook xmlns:x='urn:x' xmlns:q='urn:q'><x:sheets><x:sheet name='Chart' q:id='c'/>"
                        + "<x:sheet name='Macros' state='veryHidden' q:id=''/><x:sheet name='Data' q:id='d'/>"
                        + "</x:sheets></x:workbook>",
                "a/_rels/main.xml.rels",
                "<Relationships><Relationship Id='c' Target='./chart.xml'/>"
                        + "<Relationship Id='d' Target='../b/My%20Sheet.xml'/>"
                        + "<Relationship Id='s' Type='x/styles' Target='omitted.xml'/>"
                        + "<Relationship Id='t' Type='x/sharedStrings' Target='/words'/></Relationships>",
                "a/chart.xml",
                "<chartsheet><drawing/></chartsheet>",
                "words",
                "<sst><si/><si><r><rPr><b/></rPr><t>北</t></r><r><t>区</t></r><rPh><t>キタ</t></rPh></si></sst>",
                "b/my sheet.xml",
                "<x:worksheet xmlns:x='urn:x'><x:sheetData><x:row><x:c r='B2' t='s'><x:v>1</x:v></x:c>"
                        + "<x:c s='3'><x:v>7</x:v></x:c></x:row></x:sheetData></x:worksheet>"));

        assertThat(Workbook.sheets(book)).containsExactly("Data");
        assertThat(MadeUpWorkbook.csv(book)).isEqualTo("¶,\"北区\",7¶");
        assertThat(refusal(() -> Workbook.asText(book, "1"))).hasMessageContaining("only a chart");
    }

    @ParameterizedTest
    @CsvSource({
        "xl/workbook.bin, '', .xlsb",
        "mimetype, application/vnd.oasis.opendocument.spreadsheet, .ods",
        "Index/Document.iwa, '', Numbers",
        "survey.csv, '', zip archive"
    })
    void anArchiveOfAnotherKindIsNamed(String part, String content, String kind) {
        assertThat(refusal(() -> Workbook.asText(MadeUpWorkbook.zip(Map.of(part, content)), null)))
                .hasMessageContaining(kind)
                .hasMessageNotContaining("damaged");
    }

    @Test
    void aDocumentTypeDeclarationIsRefused() {
        Source book = MadeUpWorkbook.of("a,b")
                .part("xl/sharedStrings.xml", "<!DOCTYPE sst [<!ENTITY a 'b'>]><sst><si><t>&a;</t></si></sst>")
                .source();

        assertThat(refusal(() -> Workbook.asText(book, null))).hasMessageContainingAll("sharedStrings", "damaged");
    }

    @Test
    void aFarOffRowIsTooLarge() {
        Source book = workbook(HEADER + "<row r='2000000000'><c><v>1</v></c></row>");

        assertThat(refusal(() -> Workbook.asText(book, null))).isInstanceOf(TooLargeException.class);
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
