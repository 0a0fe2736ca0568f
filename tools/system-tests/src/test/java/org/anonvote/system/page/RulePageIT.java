package org.anonvote.system.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Files;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RulePageIT {
    @RegisterExtension
    final Tab tab = new Tab();

    @Test
    void theCouncilsRuleGetsItsIndicesAndAQuotaOutOfReachIsMarked() throws IOException {
        tab.tolerate("status of 400");
        open(Api.json(Files.readString(Product.example("council.json")))
                .get("environment")
                .toString());
        Locator card = tab.card("Compare with your rule");
        tab.field("Weight of France, Germany, Italy in majority 1").fill("4");
        tab.field("Weight of Belgium, Netherlands in majority 1").fill("2");
        tab.field("Quota in majority 1").fill("18");
        tab.button("Compare").click();
        assertThat(card.locator(".notice")).containsText("all agents together weigh 17");
        assertThat(tab.field("Quota in majority 1")).hasAttribute("aria-invalid", "true");

        tab.field("Quota in majority 1").fill("12");
        assertThat(card.locator(".judgement")).isEmpty();
        tab.button("Compare").click();
        assertThat(card.locator(".lead")).containsText("of the best weighted rule's welfare");
        assertThat(card.locator(".judgement [title='5/21']")).hasText("0.2381");

        tab.button("Add a majority").click();
        tab.field("Quota in majority 2").fill("6");
        tab.button("Compare").click();
        assertThat(card.locator(".judgement [title='1/6']")).hasCount(6);
    }

    @Test
    void aShareTypedAsAQuotaIsMarkedAndItsPercentageIsResolved() {
        tab.tolerate("status of 400");
        open("{\"values\": [-1, 1], \"types\": [{\"count\": 27, \"weights\": [1, 1]}]}");
        Locator card = tab.card("Compare with your rule");
        tab.field("Quota in majority 1").fill("0.55");
        tab.button("Compare").click();
        assertThat(card.locator(".notice")).containsText("\"55%\"");
        assertThat(tab.field("Quota in majority 1")).hasAttribute("aria-invalid", "true");

        tab.field("Quota in majority 1").fill("55%");
        tab.button("Compare").click();
        assertThat(card.locator(".judgement")).containsText("at least 14.85 of the total 27");
    }

    @Test
    void aQuorumIsShownToPayForAbstaining() {
        open("{\"values\": [-1, 0, 1], \"types\": [{\"count\": 3, \"weights\": [1, 1, 1]}]}");
        tab.field("Kind of rule").selectOption("share");
        tab.field("Quorum").fill("3");
        tab.button("Compare").click();

        assertThat(tab.card("Compare with your rule")).containsText("gains 0.111111 by abstaining");
    }

    @Test
    void thePapersRuleInvitesLiesOnlyOnOtherBeliefs() throws IOException {
        open(Files.readString(Product.example("paper.json")));
        Locator card = tab.card("If the beliefs are wrong");
        tab.button("Try these beliefs").click();
        assertThat(card).containsText("85.31% more welfare than the best majority rule");
        assertThat(card).containsText("nobody gains by lying");

        tab.field("True chance of 1 for high").fill("0.1");
        tab.button("Try these beliefs").click();
        assertThat(card).containsText("The most profitable lie");
    }

    private void open(String environment) {
        tab.open("/batches/" + tab.solved(environment) + "/results/0?tab=compare");
    }
}
