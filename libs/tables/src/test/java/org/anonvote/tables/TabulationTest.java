package org.anonvote.tables;

import static org.anonvote.formats.Documents.json;
import static org.anonvote.formats.Documents.refusal;
import static org.anonvote.tables.Surveys.assertGives;
import static org.anonvote.tables.Surveys.tabulate;
import static org.anonvote.tables.Tables.source;
import static org.anonvote.tables.Tables.table;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Source;
import org.anonvote.model.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the surveys below, ¶ is a line break. */
class TabulationTest {
    private static final String RATINGS = "--group town --answer rating --midpoint 3 --seats 3";
    private static final String COUNTED = "{'values':[-2,0,2],'types':["
            + "{'name':'Ay','count':2,'weights':[1,1,1],'respondents':3},"
            + "{'name':'Bée','count':1,'weights':[0,0,2],'respondents':2}]}";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "town,rating¶Bée,5¶Ay,1¶Ay,3¶Ay,5¶Bée,5",
                "'id'\t'Town'\t'RATING'\r\n1\tAy\t1\r\n2\tay\t3.0\r\n3\t AY \t+5\r\n4\tBée\t5\r\n5\tBée\t5",
                "sep=;¶why, really, not;town;rating¶a, b, c;Ay;1¶d;Ay;3,0¶e, f;Ay;5¶;Bée;5¶g;Bée;5",
                "A poll,2024,,¶¶id,town,rating,note¶1,Ay,1,\"a¶b\"¶2,Ay,3,c¶3,Ay,5,d¶4,Bée,5,e¶5,Bée,5,¶Source: us",
                "#|town|rating¶1|Ay|1¶2|Ay|3¶#9|Ay|1¶3|Ay|5¶#|town|rating¶4|Bée|5¶5|Bée|5",
                "\"town\",\"rating\"¶\"1\",\"Ay\",1¶\"2\",\"Ay\",3¶\"3\",\"Ay\",5¶\"4\",\"Bée\",5¶\"5\",\"Bée\",5",
                "Who,,,What¶id,wave,town,rating¶1,1,Ay,1¶2,1,Ay.,3¶3,1,Ay,5¶4,1,Bée,5¶5,1,Bée,5",
                "town,rating¶Ay,1¶Ay,3¶Ay,5¶NA,4¶,2¶Sea,NA¶Ay¶Bée,5¶Bée,5",
                "town,rating¶Ay,1¶Ay,3¶Ay,5¶.,4¶#NULL!,2¶NaN,1¶N/A,1¶Bée,5¶Bée,5",
                "id,town,rating,¶1,Ay,1,x¶2,Ay,3,x¶3,Ay,5,x¶4,Bée,5,x¶5,Bée,5,x",
                "Poll, 2024¶id;town;rating;w¶1;Ay;1;1,5¶2;Ay;3;1,5¶3;Ay;5;1,5¶4;Bée;5;1,5¶5;Bée;5;1,5¶6;Bée,"
            })
    void everyWayOfSavingASurveyGivesTheSameCounts(String survey) {
        assertGives(tabulate(survey, RATINGS), COUNTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-32BE", "windows-1252"})
    void soDoesEveryEncoding(String charset) {
        byte[] survey = "town,rating\nAy,1\nAy,3\nAy,5\nBée,5\nBée,5\n".getBytes(Charset.forName(charset));

        assertGives(tabulate(Source.of(survey), RATINGS), COUNTED);
    }

    @Test
    void labelsTakeTheirValuesAndAStrengthMultipliesThem() {
        Tabulation tabulation = tabulate(
                "age,side,\"How much, if at all?\"¶> 60,x=y,A lot¶> 60,No,none¶9,NO,a lot¶9,x=y,0.5¶"
                        + "18-29,no,0.5¶18-29,Don’t know,none¶,no,none",
                "--group AGE --answer 2 --strength how much, if at all? --value X=Y=1 --value no=-1 --value a lot=3"
                        + " --value None=0 --value never=0 --skip don't know --seats > 60=1 --seats 9=2 --seats 18-29=4");

        assertGives(
                tabulation,
                "{'values':[-3,'-0.5',0,'0.5',3],'types':["
                        + "{'name':'9','count':2,'weights':[1,0,0,1,0],'respondents':2},"
                        + "{'name':'18-29','count':4,'weights':[0,1,0,0,0],'respondents':1},"
                        + "{'name':'> 60','count':1,'weights':[0,0,1,0,1],'respondents':2}]}");
        assertThat(tabulation.notes())
                .containsExactly(
                        "Counted 5 rows, and left out 2: 1 with \"Don’t know\" under \"side\", 1 with nothing under \"age\".",
                        "No row has the label \"never\" of --value.",
                        "Seats (and effective respondents): \"9\" 2 (2), \"18-29\" 4 (1), \"> 60\" 1 (2).");
    }

    @Test
    void weightsAddUpExactlyAndGiveKishsEffectiveSize() {
        String survey = "g;a;w¶x;-1;0,1¶x;-1;0,2¶x;1;1,250¶x;1;9¶x;9;1¶x;1;NA¶x;1;-99¶y;1;1/3¶y;-1;1/3";

        assertGives(
                tabulate(survey, "--group g --answer a --weight w --skip 9 --skip -99 --seats 4"),
                "{'values':[-1,1],'types':[{'name':'x','count':3,'weights':['0.3','10.25'],'respondents':1},"
                        + "{'name':'y','count':1,'weights':['1/3','1/3'],'respondents':2}]}");
    }

    @Test
    void anyColumnCanLeaveRowsOut() {
        Tabulation tabulation = tabulate(
                "done,town,rating¶y,Ay,1¶y,Ay,3¶y,Ay,5¶N,Ay,9¶y,Bée,5¶y,Bée,5",
                RATINGS + " --skip-in done=n --skip-in town=Bee");

        assertGives(tabulation, COUNTED);
        assertThat(tabulation.notes())
                .contains(
                        "Counted 5 rows, and left out 1: 1 with \"N\" under \"done\".",
                        "No row has \"town=Bee\" of --skip-in.");
    }

    @Test
    void aCodeWithoutAValueAndAHeaderThatIsAnAnswerArePointedOut() {
        assertThat(tabulate("x,1¶y,1¶y,2¶y,9", "--group #1 --answer #2 --value 1=1 --value 2=-1 --seats 2")
                        .notes())
                .anyMatch(note -> note.startsWith("The answer \"9\" has no --value"))
                .anyMatch(note -> note.contains("was taken for the header"));
    }

    @Test
    void whatIsNamedInAnOptionIsFoundHoweverItWasSaved() {
        assertGives(
                tabulate("g;a¶NA;,00¶NA;1,00", "--group g --answer a --value 0=-1 --seats NA=2"),
                "{'values':[-1,1],'types':[{'name':'NA','count':2,'weights':[1,1],'respondents':2}]}");
    }

    @Test
    void codesThatColumnsShareCanBeToldApart() {
        assertGives(
                tabulate(
                        "g,side,cares¶9,1,2¶9,2,2¶9,9,1",
                        "--group g --answer side --strength cares --value 2=-1 --strength-value 2=2 --skip-in side=9 --seats 2"),
                "{'values':[-2,2],'types':[{'name':'9','count':2,'weights':[1,1],'respondents':2}]}");
    }

    @ParameterizedTest
    @CsvSource({
        "47 16 37, 10, 5 1 4",
        "1 1 1, 4, 2 1 1",
        "98 1 1, 5, 3 1 1",
        "59 39 1 1, 10, 5 3 1 1",
        "60 31 9, 10, 6 3 1",
        "25 75, 2, 1 1"
    })
    void seatsGoByLargestRemainderWithAtLeastOneEach(String sizes, int total, String seats) {
        StringBuilder survey = new StringBuilder("g,a,w");
        String[] weights = sizes.split(" ");
        for (int g = 0; g < weights.length; g++) {
            survey.append("¶" + g + "," + (g == 0 ? -1 : 1) + "," + weights[g]);
        }
        Node environment =
                JsonInput.parse(tabulate(survey.toString(), "--group g --answer a --weight w --seats " + total)
                        .json()
                        .toBytes());

        assertThat(environment.get("types").items(type -> type.get("count").literal()))
                .containsExactly(seats.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x,1,1¶x,-1,1        | --seats 2 --strength s       | --strength       | no column "s". Give the header or the number of one of these: 1 "g", 2 "a", 3 "w"
            x,1,1¶x,-1,1        | --seats 2 --weight 4         | --weight         | no column "4"
            x,1,1¶x,No,1¶x,no,1 | --seats 2                    | line 3, column 2 | "No" has no value. Give each label --value LABEL=NUMBER, or leave its rows out with --skip LABEL. The column has "1" (1), "No" (2)
            x,1,1¶x,-1,-2       | --seats 2 --weight w         | line 3, column 3 | -2 is negative
            x,1,1¶x,-1,much     | --seats 2 --weight w         | line 3, column 3 | not a number
            x,1,"1,250"¶x,-1,1  | --seats 2 --weight w         | line 2, column 3 | ambiguous
            x,1,1¶y,-1,0        | --seats 2 --weight w         | line 3           | has the weight 0
            x,1,1¶x,-1,1¶x,a,b,1| --seats 2                    | line 4, column 4 | shifted
            x,1,1¶y,-1,1        | --seats x=2                  | --seats          | "y" is a group without seats
            x,1,1¶x,-1,1        | --seats x=2 --seats z=1      | --seats          | "z" is no group
            x,1,1¶y,-1,1        | --seats 1                    | --seats          | 2 groups need a seat each
            x,1,1¶y,-1,1        | --seats 2.5                  | --seats          | not a number of seats
            x,1,1¶y,-1,1        | --seats 3 --seats x=1        | --seats          | a total is given with other seats
            x,1,1¶y,-1,1        | --skip z                     | --seats          | no seats are given
            x,1,1¶y,5,1         | --seats 2                    | --answer         | from 1 to 5, so nobody is against the reform. Give the scale's neutral point as --midpoint or its ends as --scale
            x,1,1¶y,-1,1        | --seats 2 --value yes        | --value          | has no =
            x,1,1¶y,-1,1        | --seats 2 --value a=1 --value A=2 | --value     | a second number
            x,1,2¶y,2,1         | --seats 2 --strength w --value 2=-1 | --value   | --strength-value 2=NUMBER
            x,1,2¶x,-1,1¶x,1,-9 | --seats 2 --strength w       | line 4, column 3 | the strength -9 is negative
            x,1,2¶x,-1,1¶Sum,0,3| --seats 2 --weight w         | line 4           | as a total does
            x,1,"so¶x,1,a¶x,1,b¶x,1,the "plan"¶x,-1,c | --seats 2 | line 2        | takes in the rows down to line 5
            x,,1¶y,NA,1         | --seats 2                    | ``               | no row has a group and an answer
            """)
    void badInputIsRefusedWithThePlaceTheCauseAndTheFix(String rows, String options, String place, String message) {
        InvalidInputException refusal = refusal(() -> tabulate("g,a,w¶" + rows, "--group g --answer a " + options));

        assertThat(refusal).hasMessageContaining(message);
        assertThat(refusal.place()).isEqualTo(place);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,town,rating¶1,Ay,agree¶2,Bee,disagree",
                "id;town;rating¶1;N;4¶2;Y;5",
                "id,town,rating,name¶1,2,3,Ann¶2,1,5,Bob"
            })
    void aSurveyInPlaceOfATableIsPointedToTabulate(String survey) {
        assertThat(refusal(() -> table(survey)))
                .hasMessageContainingAll("anonvote tabulate", "2 \"town\", 3 \"rating\"");
    }

    @Test
    void anInspectionOffersTheUsualOrderOfAScale() {
        String survey = "id,q¶1,Strongly agree¶2,Somewhat disagree¶3,Neither agree nor disagree¶4,Don’t know¶"
                + "5,\"Disagree, strongly\"¶6,somewhat agree¶7,¶8,strongly agree";
        Node found =
                JsonInput.parse(Inspection.json(source(survey), null).toBytes()).get("survey");

        List<String> labels = found.get("columns")
                .items()
                .get(1)
                .get("labels")
                .items(label -> label.get("label").string()
                        + " " + label.get("count").integer() + " "
                        + label.find("usualValue")
                                .map(Node::literal)
                                .orElse("skip " + label.get("isNoAnswer").bool()));
        assertThat(found.get("rows").integer()).isEqualTo(8);
        assertThat(labels)
                .containsExactly(
                        "Disagree, strongly 1 -2",
                        "Don’t know 1 skip true",
                        "Neither agree nor disagree 1 0",
                        "somewhat agree 1 1",
                        "Somewhat disagree 1 -1",
                        "Strongly agree 2 2");
        assertThat(Inspection.json(source("n,-1,1¶2,1,1"), null).toBytes()).isEqualTo(json("{'sheets':[]}"));
    }
}
