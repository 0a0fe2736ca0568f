package org.anonvote.cli;

import static org.anonvote.cli.Ran.EXAMPLES;
import static org.anonvote.cli.Ran.anonvote;
import static org.anonvote.cli.Ran.piping;
import static org.assertj.core.api.Assertions.assertThat;

import org.anonvote.formats.json.Node;
import org.junit.jupiter.api.Test;

class TabulateTest {
    private static final String TABLES = "../../testdata/tables/";

    @Test
    void aPipedSurveyBecomesAnEnvironmentThatIsProved() {
        Ran tabulated = piping(
                "g\ta\nx\t-2\nx\tyes\ny\t-1\ny\t-99\ny\t\n",
                "tabulate - --group G --answer 2 --midpoint -1 --value yes=2 --skip -99 --seats x=2 --seats y=1"
                        .split(" "));

        assertThat(tabulated.err()).startsWith("Counted 3 rows, and left out 2");
        Node result =
                piping(tabulated.output(), "solve", "-", "--json").documents().get(0);
        assertThat(result.get("status").string()).isEqualTo("optimal");
        assertThat(result.get("environment").get("values").items(Node::string)).containsExactly("-1", "0", "2");
    }

    @Test
    void severalAnswersAreReportedApartAndPipedToOneProvedRule() {
        Ran tabulated = anonvote(("tabulate " + EXAMPLES + "agenda-survey.csv --group member --answer pool"
                        + " --answer no_pets --reverse no_pets --scale 1..5 --seats 5")
                .split(" "));

        assertThat(tabulated.err().replaceAll(" +", " "))
                .contains("pool:\n answer value count\n 1 -2 ", "no_pets, reversed:\n answer value count\n 5 -2 ");
        Node result =
                piping(tabulated.output(), "solve", "-", "--json").documents().get(0);
        assertThat(result.get("status").string()).isEqualTo("optimal");
        assertThat(result.get("environment")
                        .get("questions")
                        .items(question -> question.get("name").string()))
                .containsExactly("pool", "no_pets");
    }

    private static Ran withAMissingCode(String more) {
        return anonvote(
                ("tabulate ../../testdata/inputs/code-minus-99.csv --group g --answer q --seats 5 --scale 1..4" + more)
                        .split(" "));
    }

    @Test
    void theCodingIsShownOnStandardErrorOrGivenAsJson() {
        assertThat(withAMissingCode("").err().replaceAll(" +", " "))
                .contains(" answer value count\n 1 -1.5 1\n", " 4 1.5 3\n", " -99 q 1 outside the scale 1..4\n");

        Ran asJson = withAMissingCode(" --json");
        assertThat(asJson.err()).isEmpty();
        assertThat(asJson.documents().get(0).get("coding").get("answers").items())
                .hasSize(4);
    }

    @Test
    void aDoubtReachesEveryFormOfTheResultAndChangesNoFigure() {
        String environment = withAMissingCode("").output();
        String doubt = "outside the scale 1..4";
        Node noted = piping(environment, "solve", "-", "--json").documents().get(0);
        Node plain = piping(environment.replaceFirst(",\"notes\":.*", "}"), "solve", "-", "--json")
                .documents()
                .get(0);

        assertThat(noted.get("warnings").items(Node::string))
                .singleElement()
                .asString()
                .contains(doubt);
        assertThat(noted.get("bestThreshold").integer()).isEqualTo(3);
        assertThat(noted.get("welfare").toJson()).isEqualTo(plain.get("welfare").toJson());
        assertThat(plain.find("warnings")).isEmpty();
        assertThat(piping(environment, "solve", "-").words()).contains(doubt);
        assertThat(piping(environment, "solve", "-", "--latex").output()).contains("% Note: Left out 1 row");
        assertThat(piping(environment, "evaluate", "-", "--threshold", "3").words())
                .contains(doubt);
        String bootstrap = "{\"bootstrap\":{\"size\":40,\"environment\":" + environment + "}}";
        assertThat(piping(bootstrap, "solve", "-").words()).containsOnlyOnce(doubt);
    }

    @Test
    void notesThatCouldHarmAStoreOrSwellABatchAreRefused() {
        String environment = "{\"values\":[-1,1],\"types\":[{\"count\":2,\"weights\":[1,1]}],\"notes\":[\"%s\"]}";

        assertThat(piping(environment.formatted("\\u0000"), "solve", "-").message(2))
                .contains("notes[0]", "control");
        assertThat(piping(environment.formatted("x".repeat(20_001)), "solve", "-")
                        .message(2))
                .contains("20,000 characters");
    }

    @Test
    void aSurveyGivenToSolveOrWithoutItsColumnsHasThemListed() {
        assertThat(anonvote("solve", EXAMPLES + "survey.csv").message(2))
                .contains("anonvote tabulate", "2 \"resident\"");
        assertThat(anonvote("tabulate", EXAMPLES + "survey.csv").message(2)).contains("--group", "2 \"resident\"");
    }

    @Test
    void aWorkbooksSheetIsChosenWhereverATableIsRead() {
        String workbook = TABLES + "two-sheets.xlsx";

        assertThat(anonvote("solve", workbook).message(2)).contains("--sheet", "\"Council\", \"Poll\"");
        assertThat(anonvote("run", workbook, "--sheet", "Poll").message(2)).contains("anonvote tabulate");
        assertThat(anonvote("solve", workbook, "--sheet", "Council").words())
                .contains("5 agents", "line 6 (\"Total\") is a total, and was left out.");
        assertThat(anonvote("evaluate", workbook, "--sheet", "1", "--threshold", "3")
                        .words())
                .contains("5 agents");
        assertThat(anonvote(("tabulate " + workbook + " --sheet poll --group 1 --answer 2 --midpoint 3 --seats 3")
                                .split(" "))
                        .output())
                .contains("{\"name\":\"Ay\",\"count\":2,\"weights\":[1,0,1,1],\"respondents\":3}");
    }
}
