package org.anonvote.tables;

import static org.anonvote.formats.Documents.refusal;
import static org.anonvote.tables.Surveys.assertGives;
import static org.anonvote.tables.Surveys.doubts;
import static org.anonvote.tables.Surveys.input;
import static org.anonvote.tables.Surveys.respondents;
import static org.anonvote.tables.Surveys.tabulate;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.anonvote.formats.text.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Surveys as services and programs export them. */
class SurveyExportsTest {
    private static final String FOUR =
            "{'values':[-2,-1,1,2],'types':[{'name':'A','count':1,'weights':[1,0,0,1],'respondents':2},"
                    + "{'name':'B','count':1,'weights':[0,1,1,0],'respondents':2}]}";
    private static final String SCALE = " --scale 1..5 --seats 2";

    private static void assertFourCleanRespondents(Tabulation tabulation) {
        assertGives(tabulation, FOUR);
        assertThat(doubts(tabulation)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            three-header-rows.csv  | --group Q1 --answer Q2
            three-header-rows.csv  | --group 1 --answer 2
            three-header-rows.csv  | --group your area? --answer Close the street?
            notes-above-header.csv | --group g --answer q
            notes-above-header.csv | --group 2 --answer 3
            """)
    void rowsAboveTheRespondentsAreNotCounted(String file, String columns) {
        assertFourCleanRespondents(tabulate(input(file), columns + SCALE));
    }

    @Test
    void qualtricsIsAlsoReadAsUtf16WithTabs() {
        String export = new String(input("three-header-rows.csv").front(1000), StandardCharsets.UTF_8);

        assertFourCleanRespondents(tabulate(
                Source.of(("\uFEFF" + export.replace(',', '\t')).getBytes(StandardCharsets.UTF_16LE)),
                "--group Q1 --answer Q2" + SCALE));
    }

    @ParameterizedTest
    @ValueSource(strings = {"4", "Bridge", "Rate these - Bridge"})
    void anItemOfSurveyMonkeyIsAColumn(String answer) {
        Tabulation tabulation =
                tabulate(input("two-header-rows.csv"), "--group Where do you live? --answer " + answer + SCALE);

        assertGives(
                tabulation,
                "{'values':[-2,-1,1,2],'types':[{'name':'North','count':1,'weights':[1,1,0,1],'respondents':3},"
                        + "{'name':'South','count':1,'weights':[1,0,1,1],'respondents':3}]}");
        assertThat(doubts(tabulation)).isEmpty();
    }

    @Test
    void aRefusalListsTheItemsByName() {
        assertThat(refusal(() -> tabulate(input("two-header-rows.csv"), "--group 2 --answer 5" + SCALE)))
                .hasMessageContaining("1 \"Respondent ID\", 2 \"Where do you live?\", 3 \"Tram\", 4 \"Bridge\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            g,¶A,1¶A,5¶B,2¶B,4                                            | --group g --answer 2
            id,g,¶1,A,1¶2,A,5¶3,B,2¶4,B,4                                 | --group 2 --answer 3
            by,us,today¶wave,one,spring¶id,g,q¶1,A,1¶2,A,5¶3,B,2¶4,B,4    | --group g --answer q
            a, b, c, d¶id;g;q¶1;A;1¶2;A;5¶3;B;2¶4;B;4                     | --group g --answer q
            StartDate,Q1,Q2¶Start Date,Area,Close?¶x,A,1¶x,A,5¶y,B,2¶y,B,4 | --group Q1 --answer Q2
            ID,Date,Who,,Rate,¶,,Age,Area,Tram,Bus¶1,x,9,A,1,1¶2,x,9,A,5,1¶3,x,9,B,2,1¶4,x,9,B,4,1 | --group Area --answer Tram
            ID,g,q,Use?¶,Response,Response,Car¶1,A,1,Car¶2,A,5,¶3,B,2,Car¶4,B,4, | --group g --answer q
            t,g,q␍¶"#a",A,1␍¶ "#b",A,5␍¶"x␍¶y",B,2␍¶"#c",B,4␍¶# the end | --group g --answer q
            """)
    void otherFormsOfTheseExportsAreReadAlike(String survey, String columns) {
        assertFourCleanRespondents(tabulate(survey.replace('␍', '\r'), columns + SCALE));
    }

    @Test
    void quotedTextThatBeginsWithAHashIsDataAndABareRowIsNoted() {
        Tabulation tabulation = tabulate(input("hash-in-an-answer.csv"), "--group region --answer rating" + SCALE);

        assertThat(respondents(tabulation)).containsExactly(3, 3);
        assertThat(doubts(tabulation)).singleElement().asString().contains("line 3 (\"#1 priority\")");
    }

    @Test
    void quotationMarksAreTrackedThroughALongFile() {
        String survey = "t,g,q¶" + "\"#é\",A,1¶#é,A,1¶\"x\",A,5¶".repeat(5_000);

        assertThat(respondents(tabulate(survey, "--group g --answer q" + SCALE)))
                .containsExactly(10_000);
    }

    @Test
    void aMisspeltColumnDoesNotMakeAHeaderOfARespondent() {
        assertThat(refusal(() -> tabulate("g,q¶A,yes¶A,no¶B,yes", "--group A --answer yes" + SCALE)))
                .hasMessageContaining("no column \"A\"");
    }

    @Test
    void aStataFileIsNamedWithTheCommandThatExportsIt() {
        assertThat(refusal(() -> tabulate(input("stata.dta"), "--group g --answer q" + SCALE)))
                .hasMessageContainingAll("Stata", "export delimited");
    }

    @ParameterizedTest
    @CsvSource({
        "3c73746174615f6474613e3c6865616465723e, Stata, export delimited",
        "24464c324028232920494d42, SPSS, SAVE TRANSLATE",
        "000000000000000000000000c2ea8160b31411cf, SAS, proc export",
        "484541444552205245434f52442a2a2a2a2a2a2a4c494252415259, SAS, proc export"
    })
    void soAreTheOtherProgramsFilesWhereverATableIsRead(String firstBytes, String program, String command) {
        assertThat(refusal(() -> Tables.read(Source.of(HexFormat.of().parseHex(firstBytes)))))
                .hasMessageContainingAll(program, command);
    }

    @Test
    void aTableWithoutCountsIsAskedForThem() {
        assertThat(refusal(() -> Tables.read(input("no-count.csv")))).hasMessageContaining("no \"count\" column");
        assertThat(refusal(() -> Tables.table("A title¶party;-1,5;1,5;Total¶A;2;3;5")))
                .hasMessageContaining("no \"count\" column");
    }
}
