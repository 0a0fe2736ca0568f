package org.anonvote.system.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Route;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A body whose best rule is not found can still have its own rule judged. */
class UnsolvedBodyIT {
    private static final String OFFER = "Judge your own rule";

    @RegisterExtension
    final Tab tab = new Tab();

    @Test
    void aBodyThatIsTooLargeIsJudgedFromItsRefusal() {
        tab.tolerate("status of 413");
        tab.open("/");
        tab.field("Or write a submission").fill("""
                {"values": [-1, 1], "types": [{"count": 200000, "weights": [0, 1]}, {"count": 9, "weights": [1, 1]}]}""");
        tab.button("Run this text").click();
        tab.link(OFFER).click();
        tab.page().reload();
        assertThat(tab.find("main .notice")).containsText("it needs 200,009 agents");

        tab.field("Kind of rule").selectOption("threshold");
        tab.button("Judge this rule").click();

        assertThat(tab.find(".judgement")).containsText("nobody gains by lying");
    }

    @Test
    void theFormMakesTheOfferOnlyIfTheWholeBodyIsTooLarge() {
        tab.tolerate("status of 413");
        tab.open("/");
        tab.paste(tab.field("Value 1"), "-1\t1\n0.5\t0.5\n0.5\t0.5");
        assertThat(tab.field("Probability of value 2 for type 2")).hasValue("0.5");
        tab.field("Agents of type 1").fill("200000");
        tab.button("Find the best rule").click();
        assertThat(tab.link(OFFER)).isVisible();

        tab.field("Value 2").fill("1e9999");
        tab.button("Find the best rule").click();
        assertThat(tab.field("Value 2")).hasAttribute("aria-invalid", "true");
        assertThat(tab.link(OFFER)).hasCount(0);
    }

    /** No small job fails on demand, so the browser is given a failed result in place of the stored one. */
    @Test
    void theBodyOfAFailedJobIsJudgedOnItsPage() {
        String environment = """
                {"values": ["-1", "1"], "types": [{"count": 3, "probabilities": ["1/2", "1/2"]}]}""";
        String failed = """
                {"results": [{"index": 0, "status": "failed", "reason": "No memory.", "environment": %s}]}""";
        tab.page()
                .route(
                        url -> url.contains("/results?"),
                        route -> route.fulfill(new Route.FulfillOptions().setBody(failed.formatted(environment))));
        tab.open("/batches/" + tab.solved(environment) + "/results/0");
        assertThat(tab.find(".notice.danger")).containsText("No memory.");

        tab.button("Judge this rule").click();

        assertThat(tab.find(".judgement")).containsText("the same welfare as the best majority rule");
    }
}
