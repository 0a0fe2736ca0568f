package org.anonvote.system.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class StartPageIT {
    @RegisterExtension
    final Tab tab = new Tab();

    @Test
    void typingThePapersExampleShowsItsExactWelfare() {
        tab.open("/");
        tab.field("Value 1").focus();
        type("-100", "-1", "1", "10");
        type("high", "2", "499/1000", "1e-3", "0.001", "0.499");
        tab.field("Name of type 2").focus();
        type("low", "1", "0.001", "0.499", "0.499");
        tab.page().keyboard().type("0.001\n");

        assertThat(tab.find(".verdict")).containsText("85.31% more welfare");
        assertThat(exactWelfare().locator("code"))
                .hasText(new String[] {"10491/4000", "811659931/167000000", "9937/2000", "156171657/31250000"});
    }

    @Test
    void anErrorAppearsAtItsCellAndANumberKeepsEveryDigit() {
        tab.tolerate("status of 400");
        tab.open("/");
        tab.paste(tab.field("Value 1"), "-1\t9007199254740993\r\n1/2\t1/2\r\n1.1\t-0.1\r\n");
        tab.button("Find the best rule").click();

        Locator cell = tab.field("Probability of value 2 for type 2");
        assertThat(tab.find("[aria-invalid]")).hasCount(1);
        assertThat(cell).isFocused();
        assertThat(cell).hasAccessibleDescription("-0.1 is negative. Give 0 or more.");

        tab.paste(tab.field("Probability of value 1 for type 2"), "0.5\t0.5");
        cell.press("Enter");
        tab.link("Edit and run again").click();
        assertThat(tab.field("Value 2")).hasValue("9007199254740993");
    }

    @Test
    void theSurveyTableGivesTheSameWelfareUploadedOrPasted() throws IOException {
        tab.open("/");
        tab.find("input[type=file]").setInputFiles(Product.example("anes-1996.csv"));
        assertThat(tab.find(".verdict")).containsText("5 of 9 if nobody abstains");
        assertThat(typeNames()).hasText(new String[] {"no college", "some college", "college degree"});
        String uploaded = exactWelfare().textContent();

        tab.link("Start").click();
        tab.paste(
                tab.field("Name of type 1"),
                Files.readString(Product.example("anes-1996.csv")).replace(',', '\t'));
        tab.button("Find the best rule").click();
        assertThat(exactWelfare()).hasText(uploaded);
    }

    @Test
    void aPastedBlockOfPercentagesOrDecimalCommasFillsItsCellsAndNoOthers() {
        tab.open("/");
        tab.paste(tab.field("Value 1"), "-2\t-1\t1\t2");
        tab.paste(tab.field("Probability of value 1 for type 1"), "25%\t25%\t10%\t40%\n0,25\t0,25\t0,3\t0,2\n");

        assertThat(tab.field("Probability of value 4 for type 1")).hasValue("0.4");
        assertThat(tab.field("Probability of value 1 for type 2")).hasValue("0.25");
        assertThat(tab.field("Value 1")).hasValue("-2");
    }

    @Test
    void theRowsThatATableLeavesOutAreNamedPastedOrUploaded() throws IOException {
        Path table = Product.CHECKOUT.resolve("testdata/tables/subtotal-row.csv");
        String note = "line 4 (\"north Total\") is a total, and was left out.";
        tab.open("/");
        tab.paste(tab.field("Value 1"), Files.readString(table));
        assertThat(tab.card("Describe a committee")).containsText(note);
        assertThat(tab.field("Name of type 3")).hasValue("south");
        assertThat(tab.field("Weight of value 1 for type 3")).hasValue("7");

        tab.find("input[type=file]").setInputFiles(table);
        assertThat(typeNames()).hasText(new String[] {"n1", "n2", "south"});
        assertThat(tab.find("main")).containsText(note);
    }

    @Test
    void commentsOwnHeadersAndPlacesNamedLikeTotalsAreReadRightly() {
        Path tables = Product.CHECKOUT.resolve("testdata/tables");
        upload(tables.resolve("commented-row.csv"), "owners");
        upload(tables.resolve("row-names.csv"), "north", "south");
        upload(tables.resolve("own-header.csv"), "left", "right");

        tab.open("/");
        tab.find("input[type=file]").setInputFiles(tables.resolve("named-like-a-total.csv"));
        assertThat(tab.find("main")).containsText("Oise");
        assertThat(tab.find("main")).containsText("Somme");
    }

    private void upload(Path table, String... types) {
        tab.open("/");
        tab.find("input[type=file]").setInputFiles(table);
        assertThat(typeNames()).hasText(types);
    }

    @Test
    void aNeutralValueABlocRespondentsAndRestrictionsSurviveEditing() {
        tab.open("/");
        tab.paste(tab.field("Value 1"), "type,count,-1,0,2,respondents\nopen,2,3,1,1,50\nbloc,1,0,0,1,");
        tab.page().getByLabel("Harm no type").check();
        tab.page().getByLabel("Be monotone").check();
        tab.button("Find the best rule").click();
        tab.link("Edit and run again").click();

        assertThat(tab.field("Value 2")).hasValue("0");
        assertThat(tab.field("Probability of value 3 for type 2")).hasValue("1");
        assertThat(tab.field("Respondents of type 1")).hasValue("50");
        assertThat(tab.page().getByLabel("Harm no type")).isChecked();
        assertThat(tab.page().getByLabel("Be monotone")).isChecked();
        assertThat(tab.page().getByLabel("Respect unanimity")).not().isChecked();
    }

    @Test
    void aSurveyGoesFromTheDropToItsIntervals() {
        tab.open("/");
        tab.find("input[type=file]").setInputFiles(Product.example("survey.csv"));
        tab.field("Group").selectOption("resident");
        tab.field("Answer").selectOption("Close the high street to cars?");
        tab.field("Survey weight").selectOption("weight");
        assertThat(tab.field("Value of Strongly oppose")).hasValue("-2");
        assertThat(tab.field("Leave out Don't know")).isChecked();
        tab.field("Value of Strongly oppose").fill("-3");
        tab.field("Value of Strongly support").fill("3");

        tab.button("Show the table").click();
        assertThat(tab.field("Seats in all")).isFocused();
        tab.field("Seats in all").fill("9");
        tab.button("Show the table").click();
        assertThat(tab.find(".counts tbody tr").first().locator("th, td"))
                .hasText(new String[] {"Owner", "3", "26.77", "11.33", "11.89", "32.62", "13.61", "84"});
        assertThat(tab.card("Tabulate a survey")).containsText("Counted 261 rows, and left out 19");

        tab.button("Solve this survey").click();
        assertThat(tab.find(".verdict")).containsText("Anonymity costs 1.153%");
        tab.choose("Error bars");
        tab.field("Draws").fill("20");
        tab.button("Add error bars").click();
        assertThat(tab.card("95% intervals")).containsText("Loss of majority against weighted1.153%");
    }

    @Test
    void aWorkbookWithSeveralSheetsAsksWhichOne() {
        tab.open("/");
        tab.find("input[type=file]").setInputFiles(Product.CHECKOUT.resolve("testdata/tables/two-sheets.xlsx"));
        tab.button("Poll").click();
        assertThat(tab.card("Tabulate a survey")).containsText("has 5 rows");

        tab.find("input[type=file]").setInputFiles(Product.CHECKOUT.resolve("testdata/tables/two-sheets.xlsx"));
        tab.button("Council").click();
        assertThat(typeNames()).hasText(new String[] {"left", "right"});
    }

    @Test
    void theExamplesAreThoseOfTheCheckout() throws IOException {
        Map<String, String> examples = Map.of(
                "The paper’s example", "paper.json",
                "A survey table", "anes-1996.csv",
                "A sweep", "sweep.json",
                "A heat map", "sweep-2d.json",
                "A random sample", "sample.json",
                "A search", "search.json");
        tab.open("/");
        for (Map.Entry<String, String> example : examples.entrySet()) {
            tab.button("Edit: " + example.getKey()).click();
            assertThat(tab.field("Or write a submission"))
                    .hasValue(Files.readString(Product.example(example.getValue())));
        }
        assertEquals(examples.size(), tab.find(".examples li").count());

        tab.button("Run: The paper’s example").click();
        assertThat(tab.find(".verdict")).containsText("85.31%");
    }

    private Locator typeNames() {
        tab.choose("Who gains");
        return tab.find(".types tbody th");
    }

    private Locator exactWelfare() {
        tab.choose("Proof");
        return tab.card("Exact welfare");
    }

    private void type(String... cells) {
        for (String cell : cells) {
            tab.page().keyboard().insertText(cell);
            tab.page().keyboard().press("Tab");
        }
    }
}
