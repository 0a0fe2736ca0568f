package org.anonvote.system.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.anonvote.system.harness.Api;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A result's address remembers its tab and its error bars. */
class ResultAddressIT {
    private static final String SURVEY = """
            {"values": [-2, 1], "types": [{"count": 15, "weights": [31, 66], "respondents": 97}]}""";

    @RegisterExtension
    final Tab tab = new Tab();

    @Test
    void tabsFollowTheKeyboardTheHistoryAndAReload() {
        tab.open(result(SURVEY) + "?tab=unknown");
        assertThat(tab.card("The rule to adopt")).isVisible();

        tab.tab("The rule").press("ArrowLeft");
        assertThat(tab.tab("Proof")).isFocused();
        assertThat(tab.find("[role=tab][tabindex='0']")).hasText("Proof");
        for (String key : List.of("Home", "ArrowRight", "ArrowRight")) {
            tab.page().keyboard().press(key);
        }
        assertThat(tab.page()).hasURL(Pattern.compile("\\?tab=compare$"));
        tab.field("Quota in majority 1").fill("11");

        tab.page().goBack();
        assertThat(tab.card("Who gains")).isVisible();
        assertThat(tab.tab("Who gains")).isFocused();
        tab.page().goForward();
        assertThat(tab.field("Quota in majority 1")).hasValue("11");
        tab.page().reload();
        assertThat(tab.card("Compare with your rule")).isVisible();
    }

    @Test
    void errorBarsJoinTheAnswerAndItsLatexAndSurviveAReload() throws IOException {
        tab.open(result(SURVEY) + "?tab=error-bars");
        tab.field("Draws").fill("12");
        tab.choose("The rule");
        tab.button("Add error bars").click();
        assertThat(tab.card("Recommendation")).containsText("In 12 redraws of the survey");

        tab.page().reload();
        assertThat(tab.card("Recommendation")).containsText("In 12 redraws of the survey");
        assertThat(tab.card("95% intervals")).containsText("Best threshold");
        Assertions.assertThat(tab.downloadText(tab.button("Download its tables as LaTeX")))
                .contains("12 draws, seed 1");

        tab.page().goBack();
        assertThat(tab.button("Add error bars")).isVisible();
    }

    @Test
    void drawsThatAreGoneOrAreAnotherBodysGiveNoErrorBars() {
        tab.tolerate("status of 40");
        String result = result(SURVEY);
        String other = tab.solved("{\"bootstrap\": {\"size\": 2, \"environment\": " + SURVEY.replace("15", "3") + "}}");
        String[][] refusals = {
            {other, "a bootstrap of another body"}, {tab.solved(SURVEY), "is no bootstrap"}, {"gone", "gone"}
        };
        for (String[] refusal : refusals) {
            tab.open(result + "?draws=" + refusal[0]);
            assertThat(tab.find(".sampled .notice")).containsText(refusal[1]);
            assertThat(tab.button("Add error bars")).isVisible();
        }
    }

    @Test
    void aLongFractionIsCopiedAndNotShown() {
        String result = result(SURVEY);
        String exact = Api.json(tab.api().text("/api/v1" + result))
                .at("/welfare/ordinal/exact")
                .asText();
        tab.page().context().grantPermissions(List.of("clipboard-read", "clipboard-write"));
        tab.open(result + "?tab=proof");

        tab.button("Copy the exact fraction for Ordinal").click();

        assertThat(tab.find("#announcements")).containsText("Copied");
        assertEquals(exact, tab.page().evaluate("navigator.clipboard.readText()"));
        assertThat(tab.card("Exact welfare")).not().containsText(exact);
    }

    private String result(String environment) {
        return "/batches/" + tab.solved(environment) + "/results/0";
    }
}
