package org.anonvote.system.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The page shows how a survey was read, and carries the doubts about an input to everything that is made from it. */
class SurveyPageIT {
    private static final String DOUBT = "Only the morning shift was asked.";
    private static final String DOUBTED = """
            {"values": [-1, 2], "types": [{"count": 3, "weights": [30, 20], "respondents": 50}], "notes": ["%s"]}
            """.formatted(DOUBT);

    @RegisterExtension
    final Tab tab = new Tab();

    @Test
    void aMissingCodeIsPointedOutAndAScaleLeavesItOut() throws IOException {
        chooseColumns(input("code-minus-99.csv"));
        assertThat(tab.find(".labels tr:has(.badge) th")).hasText("-99Missing code?");
        tab.button("Show the table").click();
        assertThat(tab.find(".survey .notice")).containsText("“-99” looks like a code for a missing answer");
        assertThat(tab.field("Scale of numeric answers")).isFocused();
        assertThat(tab.button("Solve this survey")).hasCount(0);

        tab.field("Scale of numeric answers").fill("1..4");
        tab.button("Show the table").click();
        assertCells("How the answers were read", "1", "−1.5", "1", "2", "−0.5", "1", "3", "0.5", "1", "4", "1.5", "3");
        assertCells("What was left out", "-99", "q", "1", "outside the scale 1..4");

        tab.button("Solve this survey").click();
        assertResultSays("-99");
    }

    @Test
    void aMissingCodeIsCountedOnceTheReaderGivesItAValue() throws IOException {
        chooseColumns(input("code-minus-99.csv"));
        tab.field("Value of -99").fill("-7");
        tab.button("Show the table").click();

        assertThat(tab.field("How the answers were read")
                        .locator("tbody tr")
                        .first()
                        .locator("th, td"))
                .hasText(new String[] {"-99", "−7", "1"});
    }

    @Test
    void aNegativeStrengthIsAskedAboutAndOthersKeepTheirOwnNumbers() {
        chooseColumns("g,q,s\nA,1,1\nA,2,2\nB,2,1\nB,1,-1\n");
        tab.field("Value of 1").fill("-1");
        tab.field("Value of 2").fill("1");
        tab.field("Strength").selectOption("s");
        tab.button("Show the table").click();
        assertThat(tab.find(".survey .notice")).containsText("The strength “-1” looks like a code");

        tab.field("Leave out -1").check();
        tab.button("Show the table").click();
        assertCells("How the answers were read", "1", "1", "−1", "1", "2", "1", "1", "1", "2", "2", "2", "1");
    }

    @Test
    void rowsWithCountsStandForPeopleAndAnEditWithdrawsTheReading() throws IOException {
        chooseColumns(input("counts.csv"));
        tab.field("Count of people").selectOption("Freq");
        tab.button("Show the table").click();
        assertCells("How the answers were read", "-1", "−1", "550", "1", "1", "450");
        assertThat(tab.find(".counts tbody td:last-child")).hasText(new String[] {"500", "500"});
        assertThat(tab.button("Solve this survey")).isVisible();

        tab.field("Seats in all").fill("7");
        assertThat(tab.field("How the answers were read")).hasCount(0);
        assertThat(tab.button("Solve this survey")).hasCount(0);
    }

    @Test
    void aSurveysDoubtIsShownBeforeSolvingAndReachesItsResultAndItsIntervals() throws IOException {
        chooseColumns(input("code-minus-1.csv"));
        tab.button("Show the table").click();
        Locator shown = tab.find(".survey .notice.caution").first();
        assertThat(shown).containsText("-1");
        String doubt = shown.textContent();

        tab.button("Solve this survey").click();
        assertResultSays(doubt);
        tab.choose("Error bars");
        tab.field("Draws").fill("3");
        tab.button("Add error bars").click();
        tab.link("See every draw").click();
        assertThat(tab.field("Notes on the input")).containsText(doubt);
    }

    @Test
    void aDroppedFilesNotesStayThroughJudgingAndEditingUntilTheyAreRemoved() {
        drop("doubted.json", DOUBTED);
        assertResultSays(DOUBT);
        tab.choose("Compare");
        tab.field("Quota in majority 1").fill("2");
        tab.button("Compare").click();
        assertThat(tab.card("Compare with your rule").locator(".judgement")).containsText(DOUBT);

        tab.link("Edit and run again").click();
        assertThat(tab.field("Notes on this environment")).containsText(DOUBT);
        tab.field("Agents of type 1").fill("4");
        tab.button("Find the best rule").click();
        assertResultSays(DOUBT);

        tab.link("Edit and run again").click();
        tab.button("Remove the notes").click();
        tab.button("Find the best rule").click();
        assertThat(tab.find(".verdict")).isVisible();
        assertThat(tab.find("main")).not().containsText(DOUBT);
    }

    @Test
    void aPastedTablesWarningsSurviveAReloadAndReachItsResult() throws IOException {
        String warning = "line 4 (\"north Total\") is a total, and was left out.";
        tab.open("/");
        tab.paste(tab.field("Value 1"), Files.readString(Product.CHECKOUT.resolve("testdata/tables/subtotal-row.csv")));
        assertThat(tab.field("Notes on this environment")).containsText(warning);

        tab.page().reload();
        tab.button("Find the best rule").click();
        assertResultSays(warning);
    }

    @Test
    void aSweepsPageShowsTheNotesOfItsEnvironment() {
        String sweep = "{\"sweep\": {\"parameters\": {\"n\": [2, 3]}, \"environment\": %s}}"
                .formatted(DOUBTED.replace("\"count\": 3", "\"count\": \"n\""));
        tab.open("/batches/" + tab.solved(sweep));

        assertThat(tab.field("Notes on the input")).containsText(DOUBT);
    }

    @Test
    void warningsThatDoNotFitIntoNotesAreCounted() {
        String notes = IntStream.rangeClosed(1, 100)
                .mapToObj(n -> "\"Doubt " + n + ".\"")
                .collect(Collectors.joining(", "));
        // Rescaling these probabilities adds a warning to the 100 notes.
        drop("many.json", """
                {"values": [-1, 1, 2], "notes": [%s],
                 "types": [{"count": 3, "probabilities": [0.3333333333333333, 0.3333333333333333, 0.3333333333333333]}]}
                """.formatted(notes));
        tab.link("Edit and run again").click();
        tab.button("Find the best rule").click();

        assertResultSays("There was no room for 2 more of the notes on this input.");
    }

    @Test
    void tickedColumnsShareOneScaleAndStayAnAgendaWhenSolved() {
        chooseColumns("""
                g,q,ban
                A,Agree,Strongly agree
                A,Strongly disagree,Don't know
                B,Disagree,strongly disagree
                B,Strongly agree,Strongly agree
                """);
        tab.field("Value of Agree").fill("0.5");
        tab.find(".survey summary").click();
        tab.field("Ask ban").check();
        tab.field("Reverse ban").check();
        tab.button("Show the table").click();
        assertCells("How “ban” was read, reversed", "Strongly agree", "−2", "2", "strongly disagree", "2", "1");
        assertThat(tab.field("How “q” was read").locator("tbody td:nth-child(2)"))
                .hasText(new String[] {"−2", "−1", "0.5", "2"});
        assertCells("What was left out", "Don't know", "ban", "1", "skipped");
        assertThat(tab.find(".counts tbody td:last-child")).hasText(new String[] {"2", "2", "1", "2"});

        tab.button("Solve this survey").click();
        tab.link("Edit and run again").click();
        assertThat(tab.card("The agenda").locator("textarea")).hasValue(Pattern.compile("\"name\": ?\"ban\""));
    }

    @Test
    void aDroppedAgendaKeepsItsQuestions() {
        drop("agenda.json", """
                {"values": [-1, 2], "types": [{"count": 3}], "questions": [
                  {"name": "pool", "types": [{"weights": [3, 1]}]}, {"name": "roof", "types": [{"weights": [1, 3]}]}]}
                """);
        tab.link("Edit and run again").click();

        assertThat(tab.card("The agenda").locator("textarea")).hasValue(Pattern.compile("pool[^$]*roof"));
    }

    private static String input(String name) throws IOException {
        return Files.readString(Product.CHECKOUT.resolve("testdata/inputs").resolve(name));
    }

    private void drop(String name, String content) {
        tab.open("/");
        tab.find("input[type=file]")
                .setInputFiles(new FilePayload(name, "text/plain", content.getBytes(StandardCharsets.UTF_8)));
    }

    private void chooseColumns(String survey) {
        drop("survey.csv", survey);
        tab.field("Group").selectOption("g");
        tab.field("Answer").selectOption("q");
        tab.field("Seats in all").fill("5");
    }

    private void assertCells(String table, String... cells) {
        assertThat(tab.field(table).locator("tbody th, tbody td")).hasText(cells);
    }

    /** The form shows the same notes, so this waits for the result before it looks for one. */
    private void assertResultSays(String note) {
        assertThat(tab.find(".verdict")).isVisible();
        assertThat(tab.find(".recommendation .notice")).containsText(new String[] {note});
    }
}
