package org.anonvote.system.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Product;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class ResultPageIT {
    @RegisterExtension
    final Tab tab = new Tab();

    @Test
    void theCommandShownVerifiesTheCertificateDownloaded(@TempDir Path folder) throws IOException {
        openPaper();
        tab.choose("Proof");
        Download download = tab.download(tab.button("Download the certificate"));
        String file = download.suggestedFilename();
        download.saveAs(folder.resolve(file));

        assertThat(tab.find(".command code").first()).hasText("./anonvote verify " + file);
        Command.Outcome verified = Command.anonvote("verify", file).in(folder).run();
        assertEquals(0, verified.status(), verified.output());
    }

    @Test
    void aRuleThatOverridesUnanimityIsFlaggedAndCanBeRunAgainWithoutDoingSo() throws IOException {
        openPaper();
        assertThat(tab.find("tr:has(button[aria-label='Try 3 × −100'])"))
                .containsText("Reform overrides unanimityStatus quo0 of 3");
        tab.button("Try 3 × −100").click();
        assertThat(tab.find(".decision")).hasText("This rule: ReformBest majority rule: Status quo (0 of 3 for)");

        tab.link("Solve again without that freedom").click();
        assertThat(tab.field("Probability of value 1 for type 1")).hasValue("0.499");
        tab.button("Find the best rule").click();
        assertThat(tab.find(".verdict")).containsText("no anonymous rule that respects unanimity does better");
        assertThat(tab.card("Welfare")).containsText("best anonymous rule that respects unanimity");
        tab.choose("Proof");
        assertThat(tab.card("Check the proof")).containsText("no anonymous rule that respects unanimity does better");
    }

    @Test
    void aRestrictedResultShowsWhoGainsAndWhatItsProofAdds() throws IOException {
        String paper = Files.readString(Product.example("paper.json"));
        tab.open(
                "/batches/" + tab.solved(paper.replace("\"values\"", "\"monotone\": true, \"values\"")) + "/results/0");

        assertThat(tab.find(".verdict")).containsText("no anonymous rule that is monotone does better");
        tab.choose("Who gains");
        assertThat(tab.find(".payoffs td:nth-child(3) .badge")).containsText(new String[] {"gains", "loses"});
        tab.choose("Proof");
        assertThat(tab.card("Check the proof")).containsText("of score between tallies");
    }

    @Test
    void aResultOfTheFirstReleaseIsShownWithoutPayoffs() throws IOException {
        String released = Files.readString(Product.CHECKOUT.resolve("testdata/paper-result.json"));
        tab.page()
                .route(
                        url -> url.contains("/results?"),
                        route ->
                                route.fulfill(new Route.FulfillOptions().setBody("{\"results\": [" + released + "]}")));
        openPaper();
        tab.choose("Who gains");

        assertThat(tab.card("Types and their influence")).isVisible();
        assertThat(tab.card("Who gains")).hasCount(0);
    }

    @Test
    void surveyCountsWithNeutralsAreExplainedAndLeadToTheirIntervals() {
        tab.open("/batches/" + tab.solved("""
                {"values": [-66, 0, 31], "types": [{"count": 3, "weights": [767, 400, 488]},
                 {"count": 1, "weights": [722, 50, 880], "respondents": 90}]}""") + "/results/0");
        assertThat(tab.card("The rule to adopt")).containsText("reform needs 3 votes; 2 if two abstain");
        tab.choose("Error bars");
        assertThat(tab.field("Respondents: Type 1")).hasValue("1655");
        assertThat(tab.field("Respondents: Type 2")).hasValue("90");

        tab.field("Draws").fill("40");
        tab.button("Draw with these numbers").click();

        assertThat(tab.card("How often each threshold is best")).containsText("in 40 draws");
        assertThat(tab.card("How often each threshold is best")).containsText("3 votes100%");
        assertThat(tab.card("95% intervals")).containsText("Loss of majority against weighted0%0% to 0%");
        assertThat(tab.find(".verdict")).containsText("assume 90 to 1,655 respondents");
    }

    @Test
    void aBoundedResultIsNotCalledOptimal() {
        String id = tab.solved("""
                {"timeLimit": 0.001, "environments": [{"values": [-100, -1, 1, 10], "types": [
                  {"count": 20, "weights": [499, 1, 1, 499]}, {"count": 40, "weights": [1, 499, 499, 1]}]}]}""");
        tab.open("/batches/" + id + "/results/0");

        assertThat(tab.find(".facts .badge")).hasText("Bounded, not proved optimal");
        assertThat(tab.find(".verdict")).containsText("The time limit passed");
        assertThat(tab.card("Welfare")).containsText("Cardinal, at most");
    }

    @Test
    void bracketsAreAskedForInTheFormAndShownWithTheirEnds() throws IOException {
        tab.open("/");
        tab.button("Fill in the paper’s example").click();
        assertThat(tab.field("Probability of value 1 for type 1")).hasValue("0.499");
        tab.page()
                .getByText("Options", new Page.GetByTextOptions().setExact(true))
                .click();
        tab.page().getByLabel("as proved intervals").check();
        tab.page()
                .waitForRequest(
                        request -> request.url().contains("bracketLevels=true"),
                        () -> tab.button("Find the best rule").click());
        assertThat(tab.find(".verdict")).containsText("Adopt a cardinal rule");

        String chamber = Files.readAllLines(Product.CHECKOUT.resolve("testdata/chambers.jsonl"))
                .get(3);
        tab.open(
                "/batches/"
                        + tab.solved("{\"gap\": 1, \"environments\": ["
                                + Api.json(chamber).get("environment") + "]}") + "/results/0");

        assertThat(tab.find(".verdict")).containsText("even with unequal votes");
        tab.choose("Proof");
        assertThat(tab.card("Exact welfare").locator(".level:has-text('Weighted')"))
                .containsText("Proved to lie between");
        tab.choose("Who gains");
        assertThat(tab.find(".payoffs thead th"))
                .hasText(new String[] {"Type", "Majority rule (to adopt)", "Best rule found"});
    }

    @Test
    void markupInANameStaysText() {
        String markup = "<img src=x onerror=alert(1)><b>&amp;</b>";
        String id = tab.solved("""
                {"name": "%1$s", "environments": [{"name": "%1$s", "values": [-1, 1],
                  "types": [{"name": "%1$s", "count": 3, "weights": [1, 1]}]}]}""".formatted(markup));
        String[][] places = {
            {"/batches", ".batch a[href*='" + id + "']"},
            {"/batches/" + id, ".results td.name"},
            {"/batches/" + id + "/results/0?tab=gains", ".types tbody th"}
        };
        for (String[] place : places) {
            tab.open(place[0]);
            assertThat(tab.find(place[1])).hasText(markup);
            assertThat(tab.find("main :is(img, b)")).hasCount(0);
        }
        assertThat(tab.find("h1")).hasText(markup);
    }

    /** The server lets no markup into a parameter's name, so the chart is given some directly. */
    @Test
    void markupInAChartStaysTextInItsTooltipAndItsSvg() throws IOException {
        String markup = "<b>{a}&</b>";
        tab.open("/no/such/page");
        tab.page().evaluate("""
                async (name) => {
                  const { chartCard } = await import("./js/charts/chart.js");
                  const { curves } = await import("./js/charts/curves.js");
                  const level = { mean: 1 };
                  const welfare = { ordinal: level, cardinal: level, weighted: level, firstBest: level };
                  const chart = chartCard({ title: "Chart", fileName: "chart", signal: new AbortController().signal });
                  document.querySelector("main").replaceChildren(chart.element);
                  await chart.draw(curves([1, 2].map((x) => ({ key: { [name]: { min: x, max: x, position: x } }, welfare })), name));
                }""", markup);

        tab.find(".chart").press("ArrowRight");
        assertThat(tab.find(".tooltip strong")).hasText(markup + " = 1");
        String svg = tab.downloadText(tab.button("Save as SVG"));
        Assertions.assertThat(svg).contains(">&#60;b&#62;{a}&#38;&#60;/b&#62;</text>");
    }

    @Test
    void roundingHidesNeitherAnExtremeFigureNorANearMiss() {
        tab.open("/no/such/page");
        Object shown = tab.page().evaluate("""
                async () => {
                  const { brief, number, percent, probability } = await import("./js/text/format.js");
                  const { parse } = await import("./js/text/fraction.js");
                  return [number(parse("1e400/3")), number(parse("-2/3e400")), number(9.9999999e20), number(0),
                    percent(0.99999), percent(1), probability("124999999/125001000"), brief("-1/8"), brief("1/3"),
                    percent(6.2e-12), percent(0.0001), percent(0), percent(1e12)];
                }""");
        assertEquals(
                List.of(
                        "3.33333e399",
                        "−6.66667e−401",
                        "1e21",
                        "0",
                        ">99.9%",
                        "100%",
                        "≈0.999992",
                        "−0.125",
                        "1/3",
                        "less than 0.01%",
                        "0.01%",
                        "0%",
                        "over 999,999,999%"),
                shown);
    }

    @Test
    void aViewOpenedOfflineAppearsOnceTheServerIsBack() throws IOException {
        tab.tolerate("net::ERR_FAILED");
        tab.page().route("**/api/**", Route::abort);
        openPaper();
        assertThat(tab.find("#connection")).containsText("Offline");

        tab.page().unroute("**/api/**");
        assertThat(tab.find(".verdict")).containsText("85.31%");
        assertThat(tab.find("#connection")).isEmpty();
    }

    /** The shared stack has no token, so the browser stands guard in front of it. */
    @Test
    void theTokenIsAskedForUntilItIsRightAndGoesWithDownloads() throws IOException {
        tab.tolerate("status of 401");
        tab.page().route("**/api/**", route -> {
            if ("Bearer sesame".equals(route.request().headers().get("authorization"))) {
                route.resume();
            } else {
                route.fulfill(new Route.FulfillOptions().setStatus(401));
            }
        });
        String id = openPaper();
        tab.field("Token").fill("barley");
        tab.field("Token").press("Enter");
        assertThat(tab.find("dialog[open]")).containsText("That token was not accepted");
        tab.field("Token").fill("sesame");
        tab.field("Token").press("Enter");

        tab.choose("Proof");
        Download download = tab.download(tab.button("Download the certificate"));
        Assertions.assertThat(download.url()).startsWith("blob:");
        assertEquals(tab.api().text("/api/v1/batches/" + id + "/results/0"), Files.readString(download.path()));
    }

    private String openPaper() throws IOException {
        String id = tab.solved(Files.readString(Product.example("paper.json")));
        tab.open("/batches/" + id + "/results/0");
        return id;
    }
}
