package org.anonvote.tables;

import static org.anonvote.formats.Documents.node;
import static org.anonvote.formats.Documents.refusal;
import static org.anonvote.tables.Tables.seats;
import static org.anonvote.tables.Tables.source;
import static org.anonvote.tables.Tables.table;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.model.Environment;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Restriction;
import org.anonvote.model.TooLargeException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables below, ¶ is a line break. */
class EnvironmentTableTest {
    private static final String CLEAN = "{'values':[-1.5,-1,2],'types':[{'name':'a b','count':2,'weights':[5,20,75]},"
            + "{'name':'c','count':1,'weights':[1200,2.5,7]}]}";

    private static Environment json(String text) {
        return EnvironmentJson.read(node(text), new ArrayList<>());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "type,count,-1.5,-1,2¶a b,2,5,20,75¶c,1,1200,2.5,7¶",
                "type\tcount\t-1.5\t-1\t2\ra b\t2\t5\t20\t75\r\nc\t1\t1200\t2.5\t7",
                "sep=;¶type;count;-1,5;-1;2¶a b;2;0,05;0,2;0,750¶c;1;1.200;2,5;7",
                "type;count;-1,5;-1;2¶a b;2,0;5 %;20\u00A0%;75%¶c;1;1\u202F200,00;2,500;7",
                "type,count,\"-1,5\",-1,2¶a b,2,5,20,75¶c,1,1200,\"2,5\",7",
                "type,count,-1.5,-1,2¶a b,2.0,5%,0.2,75%¶c,1,\"1,200\",2.500,7E+00",
                "type,count,−1.5,–1,+2¶a b,2,1/20,1/5,3/4¶c,1,１２００,2.5,7",
                "type,count,(1.5),1-,'2¶a b,2,5,20,75¶c,1,1'200,2.5,7",
                "\"Survey, 1996\",,,¶Exported,2024¶,,,¶ TYPE , Count ,-1.5 , -1,2,¶¶ a\u00A0b ,2,5,20,75,¶  ¶c,1,1200,2.5,7,¶,,,,¶",
                ",type,count,-1.5,-1,2¶0,a b,2,5,20,75¶1,c,1,1200,2.5,7",
                "Unnamed: 0,#,Type Name,count,-1.5,-1,2¶0,1,a b,2,5,20,75¶1,2,c,1,1200,2.5,7",
                "2,count,-1,type,-1.5¶75,2,20,a b,5¶7,1,2.5,c,1200",
                "type,count,-1.5,-1,2,Total¶a b,2,5,20,75,100¶# a comment¶c,1,1200,2.5,7,1209.5¶Total,3,1205,22.5,82,",
                "type,count,-1.5,-1,2¶a b,2,5,20,75¶type,count,-1.5,-1,2¶c,1,1200,2.5,7",
                "party,seats,-1.5,-1,2,All¶a b,2,5,20,75,100¶c,1,1200,2.5,7,1209.5¶All,3,1205,22.5,82,1309.5",
                "count,-1.5,-1,2¶a b,2,5,20,75¶c,1,1200,2.5,7",
                "count,-1.5,-1,2,Partei¶2,5,20,75,a b¶1,1200,2.5,7,c",
                "\"\",group,count,-1.5,-1,2¶\"1\",a b,2,5,20,75¶\"2\",c,1,1200,2.5,7",
                "# name, count, and 3 values¶type;count;-1,5;-1;2¶a b;2;5;20;75¶c;1;1200;2,5;7",
                "# type,count,-1.5,-1,2¶a b,2,5,20,75¶c,1,1200,2.5,7",
                "#,type,count,-1.5,-1,2¶1,a b,2,5,20,75¶2,c,1,1200,2.5,7",
                "#type,count,-3,-1,2¶type,count,-1.5,-1,2¶a b,2,5,20,75¶#d,1,\"0,5\",1,1¶c,1,1200,2.500,7",
                "| type | count | -1.5 | -1 | 2 |¶| a b | 2 | 5 | 20 | 75 |¶| c | 1 | 1200 | 2.5 | 7 |"
            })
    void everyWayOfSavingATableGivesTheCleanOnesEnvironment(String text) {
        assertThat(table(text)).containsExactly(json(CLEAN));
    }

    @Test
    void anEnvironmentColumnHoldsSeveralWithTheirOwnValuesAndOptions() {
        assertThat(table("Environment,count,Welfare Weight,respect_unanimity,-2,-1,1¶"
                        + "x,1,2,TRUE,1,,3¶y,2,,,1,1,1¶,1,,,0,1,1¶x,1,,,3,,1"))
                .containsExactly(
                        json("{'name':'x','respectUnanimity':true,'values':[-2,1],'types':["
                                + "{'count':1,'welfareWeight':2,'weights':[1,3]},{'count':1,'weights':[3,1]}]}"),
                        json("{'name':'y','values':[-2,-1,1],'types':["
                                + "{'count':2,'weights':[1,1,1]},{'count':1,'weights':[0,1,1]}]}"));
    }

    @Test
    void aTableMayHaveANeutralValueABlocAndItsRespondents() {
        assertThat(table("type,count,-1,0,1,Respondents¶a,2,25%,25%,50%,400¶bloc,1,0,0,1,"))
                .containsExactly(json("{'values':[-1,0,1],'types':["
                        + "{'name':'a','count':2,'weights':[1,1,2],'respondents':400},"
                        + "{'name':'bloc','count':1,'weights':[0,0,1]}]}"));
    }

    @ParameterizedTest
    @EnumSource
    void everyRestrictionIsAColumn(Restriction restriction) {
        assertThat(table("count,-1,1," + restriction.key() + "¶2,1,1,true¶1,1,3")
                        .get(0)
                        .restrictions())
                .containsExactly(restriction);
    }

    @Test
    void agesAreNamesButRowNumbersAreNot() {
        assertThat(seats(source("age,n,-1,1¶18-29,2,1,3¶30+,1,1,1"))).isEqualTo("18-29 2, 30+ 1");
        assertThat(seats(source(",n,-1,1¶1,2,1,3¶2,1,1,1¶Sum,3,2,4"))).isEqualTo("2, 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            type,count,-1,1,1.0¶a,2,1,1,1            | line 1, column 5 | repeats column 4
            type,count,1,2¶a,2,1,1                   | line 1           | both signs
            type,cuont,-1,1¶a,2,1,1                  | line 1, column 2 | Did you mean "count"?
            year,count,-1,1¶2020,2,1,1               | line 1, column 1 | neither a value nor a known column
            enviroment,count,-1,1¶a,2,1,1¶b,2,1,3    | line 1, column 1 | Did you mean "environment"?
            case,count,-1,1¶a,2,1,1¶a,2,1,3          | line 1, column 1 | types or environments
            land,party,count,-1,1¶x,a,2,1,1          | line 1, column 1 | neither a value nor a known column
            type,count,-1,-0,0,1¶a,2,1,1,1,1         | line 1, column 5 | repeats column 4
            n,-1,1,respondents¶2,1,1,0               | line 2, column 4 | at least 1
            n,-1,1,respondents¶2,1,1,9.5             | line 2, column 4 | not a whole number
            type,-1,1¶a,1,1                          | line 1           | no "count" column
            environment,count,-1,1¶a,2,1,1¶A.,2,1,1 | line 3, column 1 | nearly the "a" of line 2
            type,count,X.1,X1¶a,2,1,1                | line 1, column 3 | check.names
            type,count,-1,1                          | line 1           | no rows
            Title¶¶type,count,-1,1¶¶a,2,1,n/a        | line 5, column 4 | ("a"): "n/a" is not a number
            type,count,-1,1¶"a¶b",2,1,1¶c,1,,1       | line 4, column 3 | empty
            type,count,-1,1¶a,2,1                    | line 2, column 4 | empty
            type,count,1,-1¶a,2,-3,1                 | line 2, column 3 | -3 is negative
            type,count,-1,1¶a,2.5,1,1                | line 2, column 2 | not a whole number
            type,count,-1,1¶a,0,1,1                  | line 2, column 2 | at least 1
            type,count,-1,1¶a,2,0,5,0,5              | line 2, column 5 | no header
            type,count,-1,1¶a,2,"1,234",5            | line 2, column 3 | ambiguous
            type;count;-1;1¶a;2;1.234;5              | line 2, column 3 | Write 1234 for the whole number, or 1.2340
            type;count;-1;1¶a;2;1.5;2,5¶b;1;1,234;1  | line 3, column 3 | ambiguous
            type,count,-1,1¶a,2,40%,60               | line 2, column 4 | mixes percentages
            type,count,-1,1¶a,2,1,1¶b;1;1;1¶c,1,1,1  | line 3, column 1 | no numbers
            type,count,-1,1¶a,2,1,1¶b;1;1;1          | line 3, column 1 | no numbers
            type,count,-1,1¶a,2,1,1¶"b,1,1,1¶        | line 3           | never closed
            """)
    void aFaultyOrAmbiguousTableIsRefusedAtItsCell(String text, String place, String cause) {
        InvalidInputException refusal = refusal(() -> table(text));

        assertThat(refusal).hasMessageContaining(cause);
        assertThat(refusal.place()).isEqualTo(place);
    }

    @Test
    void aLongTableIsStreamedAndAStrayRowFarBelowIsNoticed() {
        String margin = ",".repeat(500);
        String text = IntStream.range(0, 450)
                .mapToObj(i -> margin + "e" + i + ",2,1,1¶")
                .collect(Collectors.joining("", margin + "environment,count,-1,1¶", ""));

        assertThat(table(text)).hasSize(450);
        assertThat(refusal(() -> table(text + margin + "e0,1,1,1"))).hasMessageContaining("Sort the table");
    }

    @Test
    void aTableFarPastTheLimitsIsRefusedBeforeItsNumbersAreRead() {
        assertThat(refusal(() -> table("type,count,-1,1¶" + "x,".repeat(1_001))))
                .hasMessageContaining("1,001 cells");
        assertThat(refusal(() -> table("type,count,-1,1¶" + "a,1,x,x¶".repeat(5_000))))
                .hasMessageContaining("5,000 or more types");
        assertThat(refusal(() -> table("type,count,-1,1¶" + ",".repeat(2_000_000))))
                .isInstanceOf(TooLargeException.class);
    }
}
