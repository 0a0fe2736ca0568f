package org.anonvote.tables;

import static org.anonvote.formats.Documents.refusal;
import static org.anonvote.tables.Surveys.assertGives;
import static org.anonvote.tables.Surveys.doubts;
import static org.anonvote.tables.Surveys.environment;
import static org.anonvote.tables.Surveys.input;
import static org.anonvote.tables.Surveys.tabulate;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.model.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the numbers in a column of answers are taken to mean. */
class SurveyCodesTest {
    private static final String COLUMNS = "--group g --answer q --seats 5 ";

    private static Tabulation answers(String answers, String options) {
        return answers(answers, options, ",");
    }

    private static Tabulation answers(String answers, String options, String separator) {
        String rows = Arrays.stream(answers.split(" "))
                .map(answer -> "¶A" + separator + "\"" + answer + "\"")
                .collect(Collectors.joining());
        return tabulate("g" + separator + "q" + rows, COLUMNS + options);
    }

    @Test
    void aMissingCodeIsRefusedByNameWithItsThreeRemedies() {
        InvalidInputException refusal = refusal(() -> tabulate(input("code-minus-99.csv"), COLUMNS + "--midpoint 2.5"));

        assertThat(refusal.place()).isEqualTo("line 8, column 2");
        assertThat(refusal).hasMessageContainingAll("-99 is a usual code", "--scale", "--skip -99", "--value -99=");
    }

    @Test
    void aScaleGivesTheMidpointAndLeavesOtherNumbersOutWithANote() {
        Tabulation tabulation = tabulate(input("code-minus-99.csv"), COLUMNS + "--scale 1..4");

        assertGives(
                tabulation,
                "{'values':['-1.5','-0.5','0.5','1.5'],'types':[{'name':'A','count':3,'weights':[1,0,0,2],'respondents':3},"
                        + "{'name':'B','count':2,'weights':[0,1,1,1],'respondents':3}]}");
        assertThat(doubts(tabulation))
                .containsExactly("Left out 1 row outside the scale 1..4: 1 with \"-99\" under \"q\".");
        assertThat(tabulation.coding().json().toBytes())
                .asString(StandardCharsets.UTF_8)
                .contains("{\"label\":\"4\",\"value\":\"1.5\",\"count\":3}")
                .endsWith("[{\"column\":\"q\",\"label\":\"-99\",\"count\":1,\"reason\":\"outside the scale 1..4\"}]}");
    }

    @Test
    void anOnlyOpponentBelowAScaleIsDoubted() {
        assertThat(doubts(tabulate(input("code-minus-1.csv"), COLUMNS.strip())))
                .singleElement()
                .asString()
                .contains("\"-1\"", "may be a code for a missing answer");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 2 3 4 5 99         | --midpoint 3               | 99
            1 2 3 4 5 98 99      | --midpoint 3               | 98
            1 2 4 5 -99 99       | --midpoint 3               | 99
            1 2 4 5 99.0         | --midpoint 3               | 99.0
            1 2 4 5 (99)         | --midpoint 3               | (99)
            1 2 4 5 -9.9e1       | --midpoint 3               | -9.9e1
            1 4 7 −9             | --midpoint 4               | −9
            0 2 5 7 8 9 10 -8    | --midpoint 5               | -8
            0 15 50 85 100 -9    | --midpoint 50              | -9
            0 15 50 99 100 999   | --midpoint 50              | 999
            -3 -1 1 3 -9         | ''                         | -9
            -2 -1 1 2 9999       | ''                         | 9999
            1 2 3 4 5 -9         | ''                         | -9
            1 2 3 4 5 77         | ''                         | 77
            yes no 99            | --value yes=1 --value no=-1 | 99
            """)
    void aUsualCodeFarFromTheOtherAnswersIsRefused(String answers, String options, String code) {
        assertThat(refusal(() -> answers(answers, options)).problem()).startsWith(code + " is a usual code");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 2 3 4 5 9     | --midpoint 3 | 9
            1 2 4 6 7 9     | --midpoint 4 | 9
            -2 -1 0 1 2 9   | ''           | 9
            0 3 5 9 10 -1   | --midpoint 5 | -1
            -99 -1 1 99     | ''           | 99
            """)
    void aNumberThatMayBeACodeIsCountedAndDoubted(String answers, String options, String code) {
        assertThat(doubts(answers(answers, options))).anyMatch(note -> note.startsWith('"' + code + "\" (1) under"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 15 50 77 88 98 99 100 | --midpoint 50
            10 40 60 99             | --midpoint 50
            -100 -1 1 10            | ''
            -100 -50 -9 -8 20 99    | ''
            -9 -3 -1 1 3 9          | ''
            -8 -4 -2 2 4 8          | ''
            -8 1 2 10               | ''
            -1 1                    | ''
            -1 0 1 2                | ''
            -2 -1 1 2 3             | ''
            1 2 3 4 5 6 7 8 9       | --midpoint 5
            0 3 8 9 10              | --midpoint 5
            1 4 7                   | --midpoint 4
            1 2                     | --value 2=-1
            1 2 4 99                | --midpoint 3 --value 99=0
            1 2 4 99                | --midpoint 3 --skip 99
            0 1 2 99                | --scale 0..100
            -3 -1 3                 | --scale -3..3
            """)
    void realNumbersPassWithoutANote(String answers, String options) {
        assertThat(doubts(answers(answers, options))).isEmpty();
    }

    @Test
    void aMidpointAndAValueComeBeforeTheScale() {
        Tabulation tabulation = answers("1 4 9 0", "--scale 1..5 --midpoint 2 --value 9=0");

        assertThat(environment(tabulation).get("values").items(Node::literal)).containsExactly("-1", "0", "2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --scale 1-5               | --scale    | is not a scale
            --scale 0...5             | --scale    | is not a scale
            --scale 5..1              | --scale    | does not run upward
            --scale a..b              | --scale    | not a number
            --scale 1..5 --midpoint 7 | --midpoint | outside the scale 1..5
            --scale 10..20            | ''         | Check the columns and the scale
            """)
    void aBadScaleIsRefused(String options, String place, String message) {
        InvalidInputException refusal = refusal(() -> answers("1 5", options));

        assertThat(refusal).hasMessageContaining(message);
        assertThat(refusal.place()).isEqualTo(place);
    }

    @Test
    void aMissingCodeAmongTheStrengthsIsRefusedToo() {
        assertThat(refusal(() -> tabulate("g,q,s¶A,1,1¶A,-1,3¶A,1,99", COLUMNS + "--strength s")))
                .hasMessageContainingAll("line 4, column 3", "--strength-value 99=NUMBER");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--midpoint 3", "--scale 1..5", "--scale 2..4"})
    void severalAnswersInACellAreRefused(String options) {
        assertThat(refusal(() -> tabulate(
                        input("two-answers-in-a-cell.csv"), "--group region --answer rating --seats 3 " + options)))
                .hasMessageContainingAll("line 8, column 2", "\"1,2\" looks like several answers");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1 5 4,5|;", "1 5 2,1|,", "1 5 1,2,3|;", "1 5 1;2|,", "1 1,2 2,4|'\t'"})
    void soTheyAreUnderAnySeparator(String answers, String separator) {
        assertThat(refusal(() -> answers(answers, "--midpoint 3", separator))).hasMessageContaining("several answers");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1,5 4,5|,", "1,5 2,5 4|;", "1,5 4 5 2,25|,", "1,5 4 5 3,0|;", "1,5 4 5 0,5|;"})
    void aColumnThatClearlyHasDecimalCommasIsRead(String answers, String separator) {
        assertThat(environment(answers(answers, "--midpoint 3", separator))
                        .get("values")
                        .items(Node::literal))
                .contains("-1.5");
    }

    @Test
    void aGroupThatMayBeNoGroupOrThatVanishedIsDoubted() {
        String survey = "g,q¶1,1¶1,-1¶2,1¶2,1¶99,1¶Refused,-1¶3,NA¶3,¶1,1¶1,1¶1,1¶1,1¶1,1¶1,1¶Source: us";

        assertThat(doubts(tabulate(survey, COLUMNS.strip())))
                .satisfiesExactly(
                        note -> assertThat(note).startsWith("The group \"3\" (2) has no seats"),
                        note -> assertThat(note).startsWith("The group \"99\" (1) was given seats"),
                        note -> assertThat(note).startsWith("The group \"Refused\" (1) was given seats"));
    }

    @Test
    void blankCellsAreDoubtedOnlyWhereTheyAreMany() {
        assertThat(doubts(answers("1 1 -1 -1 NA", ""))).isEmpty();
        assertThat(doubts(answers("1 -1 NA", ""))).singleElement().asString().startsWith("Left out 1 of 3 rows");
    }

    @Test
    void anInspectionMarksTheCodesThatWouldBeRefused() {
        Node columns = JsonInput.parse(
                        Inspection.json(input("code-minus-99.csv"), null).toBytes())
                .get("survey")
                .get("columns");

        assertThat(columns.items()
                        .get(1)
                        .get("labels")
                        .items(label -> label.get("isMissingCode").bool()))
                .containsExactly(true, false, false, false, false);
    }
}
