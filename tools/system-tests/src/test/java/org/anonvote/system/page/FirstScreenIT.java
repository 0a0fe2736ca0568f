package org.anonvote.system.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.LocatorAssertions;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A result's answer is on its first screen, on a desk and on a phone, and no view scrolls sideways. */
class FirstScreenIT {
    private static final List<Integer> WIDTHS = List.of(1280, 390);
    private static final int HEIGHT = 800;

    /** A percentage in exponent form, or a number too long to read. */
    private static final Pattern UNREADABLE = Pattern.compile("\\de[−+-]?\\d+%|\\d{25}");

    @RegisterExtension
    final Tab tab = new Tab();

    @Test
    void thePapersExampleFitsWithItsWarning() throws IOException {
        assertFits(read("examples/paper.json"), "Adopt a cardinal rule");
        assertThat(tab.find(".recommendation .notice")).containsText("overrides unanimity");
    }

    @Test
    void aBoundedChamberFits() throws IOException {
        JsonNode chamber =
                Api.json(read("testdata/chambers.jsonl").lines().toList().get(3));
        assertFits(
                "{\"gap\": 1, \"bracketLevels\": true, \"environments\": [" + chamber.get("environment") + "]}",
                "Adopt a majority rule");
        assertThat(tab.find(".verdict")).containsText("NOT PROVED OPTIMAL");
    }

    @Test
    void anAgendaFits() throws IOException {
        assertFits(read("examples/agenda.json"), "Adopt one majority rule for all questions");
    }

    @Test
    void aTinyGainFitsAndIsNowhereOfferedAsAWin() throws IOException {
        String id = assertFits(read("testdata/inputs/tiny-gain.json"), "Adopt a majority rule");
        assertThat(tab.find(".facts .badge")).containsText("almost optimal");
        assertThat(tab.find(".overview .level:has(.badge)")).containsText("Ordinal");
        assertThat(tab.card("Departures that are not worth adopting")).isVisible();

        // The cardinal rule reforms at this tally, and the majority rule does not.
        tab.choose("The rule");
        List<String> tally = List.of("7", "5", "0", "13", "0");
        for (int v = 0; v < tally.size(); v++) {
            tab.card("Try a ballot").locator("input").nth(v).fill(tally.get(v));
        }
        tab.button("Decide").click();
        assertThat(tab.find(".decision")).hasText("This rule: Status quo (13 of 25 for)");
        assertThat(tab.button("Download the whole rule as CSV")).hasCount(0);

        tab.choose("Who gains");
        assertThat(tab.find(".payoffs td:nth-child(3) .badge").first()).containsText("less than 0.01%");
        tab.choose("Compare");
        tab.button("Try these beliefs").click();
        assertThat(tab.card("If the beliefs are wrong")).containsText("the same welfare as the best majority rule");

        tab.open("/batches/" + id);
        assertThat(tab.find(".results tbody tr")).containsText("less than 0.01%");
        assertThat(tab.find(".results .badge")).hasText("Majority is almost optimal");
        assertThat(tab.find(".figures")).containsText("Share with a gain0%");
        assertReadable();
    }

    @Test
    void theOtherViewsFitAPhone() throws IOException {
        String id = tab.solved(read("examples/sweep.json"));
        tab.page().setViewportSize(390, HEIGHT);
        String[][] views = {{"/", ".examples"}, {"/batches", ".batch"}, {"/batches/" + id, ".results tbody tr"}};
        for (String[] view : views) {
            tab.open(view[0]);
            assertThat(tab.find(view[1]).first()).isVisible();
            assertReadable();
        }
    }

    /** Opens every tab at each width, and ends on the last. Returns the id of the batch. */
    private String assertFits(String submission, String lead) {
        String id = tab.solved(submission);
        JsonNode verdict = Api.json(tab.api().text("/api/v1/batches/" + id + "/results/0/verdict"));
        tab.open("/batches/" + id + "/results/0");
        assertThat(tab.find(".verdict .lead")).containsText(lead);
        for (String field : List.of("lead", "certainty", "cost")) {
            assertThat(tab.card("Recommendation"))
                    .containsText(verdict.get(field).asText());
        }
        for (int width : WIDTHS) {
            tab.page().setViewportSize(width, HEIGHT);
            for (Locator each : tab.find("[role=tab]").all()) {
                each.click();
                assertThat(each).hasAttribute("aria-selected", "true");
                tab.page().evaluate("scrollTo(0, 0)");
                assertWhollyShown(tab.card("Recommendation"));
                assertWhollyShown(tab.card("Welfare").locator(".levels"));
                assertReadable();
            }
        }
        return id;
    }

    private static void assertWhollyShown(Locator part) {
        assertThat(part).isInViewport(new LocatorAssertions.IsInViewportOptions().setRatio(1));
    }

    /** A chart takes a frame to follow a new width, so this waits for the page to fit. */
    private void assertReadable() {
        tab.page().waitForCondition(() ->
                (Boolean) tab.page().evaluate("document.documentElement.scrollWidth <= innerWidth"));
        assertEquals(
                List.of(),
                UNREADABLE
                        .matcher(tab.find("main").innerText())
                        .results()
                        .map(found -> found.group())
                        .toList());
    }

    private static String read(String path) throws IOException {
        return Files.readString(Product.CHECKOUT.resolve(path));
    }
}
