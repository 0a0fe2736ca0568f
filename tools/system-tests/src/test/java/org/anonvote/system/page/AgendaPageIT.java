package org.anonvote.system.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The page of an agenda's result, and what can be done from it. */
class AgendaPageIT {
    /** The pool has nearly all the weight, so the standing rule suits it and not the roof. */
    private static final String ASSOCIATION = """
            {"values": [-3, -1, 1, 3], "types": [{"name": "owners", "count": 3}, {"name": "tenants", "count": 4}],
             "questions": [
               {"name": "pool", "weight": 19, "types": [{"weights": [5, 9, 20, 6]}, {"weights": [14, 9, 4, 3]}]},
               {"name": "roof", "types": [{"weights": [1, 4, 9, 26]}, {"weights": [1, 4, 4, 1], "respondents": 90}]}]}""";

    /** The paper's example, whose rule must also hold if epsilon is ten times as large. */
    private static final String ROBUST = """
            {"values": [-100, -1, 1, 10], "types": [{"name": "high", "count": 2}, {"name": "low", "count": 1}],
             "questions": [
               {"name": "believed", "types": [{"weights": [499, 1, 1, 499]}, {"weights": [1, 499, 499, 1]}]},
               {"name": "feared", "weight": 0, "types": [{"weights": [49, 1, 1, 49]}, {"weights": [1, 49, 49, 1]}]}]}""";

    @RegisterExtension
    final Tab tab = new Tab();

    @Test
    void theStandingRuleComesFirstAndThenTheQuestionThatLosesMost() throws IOException {
        open(ASSOCIATION);

        assertThat(tab.find(".facts")).containsText("an agenda of 2 questions");
        assertThat(tab.find(".verdict .lead")).containsText("rule for all questions");
        assertThat(tab.card("The standing rule")).containsText("On every question, reform when at least");
        assertThat(tab.card("The standing rule")).containsText("A threshold for each question would add");
        tab.button("Decide").click();
        assertThat(tab.find(".decision")).containsText("This rule:");

        tab.choose("Questions");
        assertThat(tab.find(".questions tbody th")).hasText(new String[] {"roof", "pool"});
        assertThat(tab.find(".questions .badge").first()).containsText("loses");
        assertThat(tab.card("Welfare")).containsText("Tailored");
        Assertions.assertThat(tab.downloadText(tab.card("Question by question").getByLabel("Save as SVG")))
                .contains("roof", "Own best threshold");

        tab.choose("Who gains");
        assertThat(tab.card("Types and their influence")).containsText("no weights are shown");
        tab.field("Probabilities on").selectOption("roof");
        assertThat(tab.find(".types tbody tr").first()).containsText("0.0250.10.2250.65");

        tab.choose("Proof");
        assertThat(tab.card("Check the proof")).containsText("a lie on some question");
        tab.choose("Compare");
        tab.button("Compare").click();
        assertThat(tab.card("Compare with your rule")).containsText("means over the agenda’s 2 questions");
    }

    @Test
    void aBootstrapTakesEachQuestionsRespondents() {
        open(ASSOCIATION);
        tab.choose("Error bars");
        assertThat(tab.field("Respondents: tenants")).hasValue("30");
        tab.field("Respondents: tenants").fill("60");
        tab.field("Respondents to").selectOption("roof");
        assertThat(tab.field("Respondents: tenants")).hasValue("90");
        tab.field("Draws").fill("10");

        String sent = tab.page()
                .waitForRequest(request -> request.url().contains("bootstrap=10"), tab.button("Add error bars")::click)
                .postData();

        Assertions.assertThat(sent)
                .containsSubsequence("pool", "\"respondents\":\"60\"", "roof", "\"respondents\":\"90\"");
        assertThat(tab.card("How often each threshold is best")).containsText("in 10 draws");
        assertThat(tab.card("95% intervals")).containsText("Welfare with a threshold for each question");
        assertThat(tab.find(".verdict")).containsText("draws each question apart");

        tab.link("See every draw").click();
        assertThat(tab.field("Notes on the input")).containsText("Each result is an agenda of 2 questions");
        assertThat(tab.field("Notes on the input")).containsText("draws each question apart");
    }

    @Test
    void aWrongBeliefAboutOneQuestionShowsWhoWouldLieThere() {
        open(ROBUST);
        tab.choose("Questions");
        assertThat(tab.card("Question by question")).containsText("A question of weight 0");
        tab.choose("Who gains");
        assertThat(tab.card("Types and their influence")).containsText("whose quota is 200.8");
        tab.choose("Compare");
        tab.button("Try these beliefs").click();
        assertThat(tab.card("If the beliefs are wrong")).containsText("nobody gains by lying");

        tab.field("True chances on").selectOption("feared");
        tab.field("True chance of −100 for high").fill("5");
        tab.button("Try these beliefs").click();

        assertThat(tab.field("Who would lie")).containsText("on feared");
        assertThat(tab.field("Who would lie")).not().containsText("on believed");
    }

    @Test
    void anAgendaIsEditedAsTextAndCanBeSolvedAgainWithARestriction() {
        open(ROBUST);
        tab.link("Solve again without that freedom").click();
        assertThat(tab.field("The agenda as JSON")).containsText("feared");
        tab.button("Find the best rule").click();

        assertThat(tab.find(".verdict")).containsText("that respects unanimity");
        assertThat(tab.find(".facts")).containsText("an agenda of 2 questions");
    }

    @Test
    void aLongAgendaListsItsWorstQuestionsUntilAllAreAskedFor() {
        String questions = IntStream.range(0, 300)
                .mapToObj(s -> "{\"types\": [{\"weights\": [%d, 9, 3, 9, %d]}]}".formatted(1 + s % 23, 1 + s % 17))
                .collect(Collectors.joining(","));
        open("{\"values\": [-9, -1, 0, 1, 9], \"types\": [{\"count\": 5}], \"questions\": [" + questions + "]}");
        tab.choose("Questions");
        assertThat(tab.find(".questions tbody tr")).hasCount(10);
        assertThat(tab.card("Question by question")).containsText("when nobody abstains");

        tab.button("Show all 300 questions").click();

        assertThat(tab.find(".questions tbody tr")).hasCount(300);
        List<Double> losses = tab.find(".questions .badge.danger").allTextContents().stream()
                .map(text -> Double.valueOf(text.replace('−', '-').split(" ")[1]))
                .toList();
        Assertions.assertThat(losses).hasSizeGreaterThan(10).isSortedAccordingTo((a, b) -> Double.compare(b, a));
    }

    private void open(String agenda) {
        tab.open("/batches/" + tab.solved(agenda) + "/results/0");
    }
}
