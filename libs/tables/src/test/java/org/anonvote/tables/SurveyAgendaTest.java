package org.anonvote.tables;

import static org.anonvote.formats.Documents.refusal;
import static org.anonvote.tables.Surveys.assertGives;
import static org.anonvote.tables.Surveys.doubts;
import static org.anonvote.tables.Surveys.environment;
import static org.anonvote.tables.Surveys.tabulate;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.text.Numerals;
import org.anonvote.model.Environment;
import org.anonvote.model.Question;
import org.anonvote.tables.survey.Coding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several columns of answers become the questions of an agenda. */
class SurveyAgendaTest {
    private static final String BOTH = "--group g --answer a --answer b --seats 3";

    private static Environment read(Tabulation tabulation) {
        return EnvironmentJson.readOfAnySize(environment(tabulation), new ArrayList<>());
    }

    private static List<String> values(Tabulation tabulation) {
        return tabulation.coding().answers().stream()
                .map(answer -> answer.label() + "=" + Numerals.text(answer.value()))
                .toList();
    }

    /** Sixty respondents of one group, who go round each column's codes in turn. */
    private static String cycling(String first, String second) {
        String[] a = first.split(" ");
        String[] b = second.split(" ");
        return IntStream.range(0, 60)
                .mapToObj(row -> "¶A," + a[row % a.length] + "," + b[row % b.length])
                .collect(Collectors.joining("", "g,a,b", ""));
    }

    @Test
    void aRespondentWhoSkipsOneQuestionCountsForTheOtherAndOnceForTheSeats() {
        Tabulation agenda = tabulate("g,a,b¶A,1,¶A,,5¶A,4,¶A,,2¶B,5,1¶B,2,4¶B,,¶,3,3", BOTH + " --scale 1..5");

        assertGives(
                agenda,
                "{'values':[-2,-1,1,2],'types':[{'name':'A','count':2},{'name':'B','count':1}],'questions':["
                        + "{'name':'a','types':[{'name':'A','weights':[1,0,1,0],'respondents':2},"
                        + "{'name':'B','weights':[0,1,0,1],'respondents':2}]},"
                        + "{'name':'b','types':[{'name':'A','weights':[0,1,0,1],'respondents':2},"
                        + "{'name':'B','weights':[1,0,1,0],'respondents':2}]}]}");
        assertThat(agenda.notes())
                .startsWith(
                        "Counted 6 rows, and left out 2: 1 with nothing under \"g\", 1 with no answer to any question.",
                        "\"a\": Counted 4 rows, and left out 3: 3 with nothing under \"a\"."
                                + " Effective respondents: \"A\" 2, \"B\" 2.")
                .endsWith("Seats: \"A\" 2, \"B\" 1.");
        assertThat(agenda.coding().leftOut())
                .containsExactly(
                        new Coding.Omission("g", "", 1, "missing", null),
                        new Coding.Omission("a", "", 3, "missing", "a"),
                        new Coding.Omission("b", "", 3, "missing", "b"));
        assertThat(doubts(agenda)).anyMatch(note -> note.contains("3 with nothing under \"b\". The rest may not"));
    }

    @Test
    void eachQuestionHasTheOpinionsThatItsColumnGivesAlone() {
        Random random = new Random(7);
        StringBuilder survey = new StringBuilder("g,w,n,a,b");
        for (int row = 0; row < 400; row++) {
            survey.append("¶%s,%d.5,%d,%d,%d"
                    .formatted(
                            "ABC".charAt(row % 3),
                            random.nextInt(4),
                            random.nextInt(3),
                            random.nextInt(7),
                            random.nextInt(7)));
        }
        String options = "--group g --weight w --count n --scale 1..5 --seats A=1 --seats B=2 --seats C=3";

        Environment agenda = read(tabulate(survey.toString(), options + " --answer b --answer a --reverse a"));

        assertThat(agenda.question(0).types())
                .isEqualTo(read(tabulate(survey.toString(), options + " --answer b"))
                        .types());
        assertThat(agenda.question(1).types())
                .isEqualTo(read(tabulate(survey.toString(), options + " --answer a --reverse a"))
                        .types());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1¶A,3¶A,4     | --scale 1..5                  | 4=-1 3=0 1=2
            1¶A,3¶A,4     | --scale 1..5 --midpoint 2     | 4=-2 3=-1 1=1
            no¶A,yes      | --value yes=3 --value no=-1   | yes=-3 no=1
            """)
    void aSingleAnswerIsMirroredAboutItsMidpoint(String answers, String options, String expected) {
        Tabulation reversed = tabulate("g,a¶A," + answers, "--group g --answer a --reverse 2 --seats 3 " + options);

        assertThat(values(reversed)).containsExactly(expected.split(" "));
        assertThat(reversed.notes()).contains("Reversed \"a\": each of its values has the opposite sign.");
        assertThat(read(reversed).isAgenda()).isFalse();
    }

    @Test
    void reversingDoesNotHideAMissingMidpoint() {
        assertThat(refusal(() -> tabulate(cycling("1 2 3 4 5", "1 2 3 4 5"), BOTH + " --reverse b")))
                .hasMessageContaining("the values run from 1 to 5, so nobody is against the reform");
    }

    @Test
    void aSkipInAnAnswerLeavesOutThatQuestionAndElsewhereTheRow() {
        Tabulation agenda = tabulate(
                "g,a,b,done¶A,1,9,y¶A,-1,1,y¶A,9,-1,y¶A,7,7,n", BOTH + " --skip-in b=9 --skip-in done=n --value 9=2");

        assertThat(values(agenda)).containsExactly("-1=-1", "1=1", "9=2", "-1=-1", "1=1");
    }

    @Test
    void eachAnswerHasItsOwnStrength() {
        Tabulation agenda = tabulate("g,a,s,b,t¶A,1,2,-1,3¶A,-1,1,1,4¶A,1,,1,1", BOTH + " --strength s --strength t");

        assertThat(values(agenda)).containsExactly("-1=-1", "1=2", "-1=-3", "1=1", "1=4");
    }

    @Test
    void equalAndEmptyHeadersAreNamedByTheirColumns() {
        Tabulation agenda =
                tabulate("g,q,q,,id¶A,1,-1,1,7¶A,-1,1,-1,8", "--group g --answer 2 --answer 3 --answer 4 --seats 3");

        assertThat(read(agenda).questions())
                .extracting(Question::name)
                .containsExactly("q (column 2)", "q (column 3)", "column 4");
    }

    @Test
    void aColumnThatLacksARareTopAnswerSharesTheScaleWithoutANote() {
        Tabulation agenda = tabulate(cycling("1 2 3 4 ".repeat(7) + "5", "1 2 3 4"), BOTH + " --scale 1..5");

        assertThat(values(agenda)).endsWith("1=-2", "2=-1", "3=0", "4=1");
        assertThat(doubts(agenda)).isEmpty();
    }

    @Test
    void aCodeIsJudgedAmongTheAnswersOfAllColumns() {
        String survey = "g,a,b¶A,-60,-2¶A,80,1¶A,-5,99";

        assertThat(values(tabulate(survey, BOTH))).contains("99=99");
        assertThat(refusal(() -> tabulate("g,a,b¶A,-2,-2¶A,2,1¶A,-1,99", BOTH)))
                .hasMessageContainingAll("line 4, column 3", "99 is a usual code");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 2 3 4 5     | 1 2 3 4 | --scale 1..5 | the codes run from 1 to 5 under "a"; from 1 to 4 under "b"
            1 2 3 4 5 6 7 | 1 3 5   | --midpoint 3 | the codes run from 1 to 7 under "a"; from 1 to 5 under "b"
            1 2 3 4 5 6 7 | 1 3 5   | --scale 1..5 | outside the scale 1..5: 8 with "6" under "a"
            1 2 3 4 5     | 1 2     | --scale 1..5 | On "b" the values run from -2 to -1, so nobody is for the reform
            """)
    void columnsThatMayBeOnDifferentScalesAreDoubted(String a, String b, String options, String note) {
        assertThat(doubts(tabulate(cycling(a, b), BOTH + " " + options))).anyMatch(doubt -> doubt.contains(note));
    }

    @Test
    void aColumnOnAnotherScaleThatPutsEveryoneOnOneSideIsRefused() {
        assertThat(refusal(() -> tabulate(cycling("-2 -1 0 1 2", "1 2 3 4 5"), BOTH)))
                .hasMessageContainingAll(
                        "from -2 to 2 under \"a\"; from 1 to 5 under \"b\"", "nobody is against it", "recode");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A,1,-1,1¶B,-1,,1             | --skip x           | nobody of the group "B" has a usable answer to "b"
            A,1,-1,1¶B,-1,,1¶B,1,1,0     | --weight w         | everyone of the group "B" who answered "b" has the weight 0
            A,1,,1¶B,-1,,1               | --skip x           | no row has a group and an answer to "b"
            A,1,-1,1¶B,-1,1,1            | --answer 2         | "a" is given twice
            A,1,-1,1¶B,-1,1,1            | --reverse w        | "w" is not one of the answers
            A,1,-1,1¶B,-1,1,1            | --strength w       | the option is given once, and --answer 2 times
            """)
    void aRefusalNamesTheQuestion(String rows, String options, String problem) {
        assertThat(refusal(() -> tabulate("g,a,b,w¶" + rows, BOTH + " " + options)))
                .hasMessageContaining(problem);
    }

    @Test
    void anAgendaMayHaveAsManyQuestionsAsTheLimitAndNoMore() {
        int most = Question.MOST;
        String survey = IntStream.rangeClosed(0, most).mapToObj(s -> ",q" + s).collect(Collectors.joining("", "g", ""))
                + "¶A" + ",1".repeat(most + 1) + "¶A" + ",-1".repeat(most + 1);
        String options = IntStream.range(0, most)
                .mapToObj(s -> " --answer q" + s)
                .collect(Collectors.joining("", "--group g --seats 3", ""));

        assertThat(read(tabulate(survey, options)).questions()).hasSize(most);
        assertThat(refusal(() -> tabulate(survey, options + " --answer q" + most)))
                .hasMessageContaining("there are 501 questions, and the limit is 500");
    }
}
