package org.anonvote.system.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.BoundingBox;
import java.awt.image.BufferedImage;
import java.io.File;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.w3c.dom.Document;

class BatchPageIT {
    /** The values of eps are out of order, so a cell's place on the map is not its place in the batch. */
    private static final String SWEEP = """
            {"sweep": {"parameters": {"n": [3, 4], "eps": [0.1, 0.001, 0.01]},
             "environment": {"values": [-100, -1, 1, 10], "types": [
               {"count": 2, "probabilities": ["1/2-eps", "eps", "eps", "1/2-eps"]},
               {"count": "n-2", "probabilities": ["eps", "1/2-eps", "1/2-eps", "eps"]}]}}}""";

    @RegisterExtension
    final Tab tab = new Tab();

    @Test
    void aCellOfTheHeatMapOpensItsEnvironmentByMouseOrKeyboard() {
        tab.open("/");
        tab.field("Or write a submission").fill(SWEEP);
        tab.button("Run this text").click();
        assertThat(tab.find(".progress")).containsText("Complete");
        tab.page().reload();

        Locator map = tab.card("Heat map").locator("canvas");
        BoundingBox box = map.boundingBox();
        double left = box.width * 0.2;
        double top = box.height * 0.35;
        map.hover(new Locator.HoverOptions().setPosition(left, top));
        assertThat(tab.find(".tooltip")).containsText("n = 4, eps = 0.001");
        map.click(new Locator.ClickOptions().setPosition(left, top));
        assertThat(tab.find("h1")).hasText("Result 4");
        assertThat(tab.find(".facts")).containsText("n = 4eps = 0.001");

        tab.page().goBack();
        map.waitFor();
        for (String key : new String[] {"ArrowRight", "ArrowUp", "ArrowLeft", "Enter"}) {
            tab.card("Heat map").locator(".chart").press(key);
        }
        assertThat(tab.find(".facts")).containsText("n = 4eps = 0.01");
    }

    @Test
    void theTableIsSortedAndFilteredAndItsAddressRemembersHow() throws Exception {
        tab.open("/batches/" + tab.solved(SWEEP));
        Locator indexes = tab.find(".results tbody td:first-child");
        assertThat(indexes).hasCount(6);

        tab.button("Gain").click();
        tab.field("At least").fill("80");
        assertThat(indexes).hasText(new String[] {"4", "1"});
        tab.page().reload();
        assertThat(indexes).hasText(new String[] {"4", "1"});

        assertEquals(
                1 + 2,
                tab.downloadText(tab.button("Download matching results as CSV"))
                        .lines()
                        .count());
        assertEquals(
                6,
                tab.downloadText(tab.button("Download all results as JSON Lines"))
                        .lines()
                        .count());
    }

    @Test
    void aGroupThatLacksSomeResultsKeepsItsPlaceOnTheAxis() {
        tab.open("/no/such/page");
        Object positions = tab.page().evaluate("""
                async () => {
                  const { keysAlong, position } = await import("./js/charts/groups.js");
                  const keys = [[5, 5, 0], [1, 3, 1], [2, 3, 1], [4, 6, 0], [1, 1, 1]]
                    .map(([min, max, position]) => ({ min, max, position }));
                  const axis = keysAlong(keys.map((x) => ({ key: { x } })), "x");
                  return keys.map((key) => position(axis, key));
                }""");
        assertEquals(List.of(1, 0, 0, 1, 0), positions);
    }

    @Test
    void pointsThatRoundAlikeAreToldApart() {
        tab.open("/batches/" + tab.solved("""
                {"sweep": {"parameters": {"n": [2, 3, 4, 5], "eps": [0.1000001, 0.1000002, "0.10000020000000000000001"]},
                 "environment": {"values": [-1, 1], "types": [{"count": "n", "weights": ["eps", 1]}]}}}"""));

        assertThat(tab.field("With").locator("option"))
                .hasText(new String[] {"eps = 0.1000001", "eps = 0.1000002 (point 2)", "eps = 0.1000002 (point 3)"});
        assertThat(tab.find(".results tbody tr:nth-child(-n+2) td:nth-child(3)"))
                .hasText(new String[] {"0.1000001", "0.1000002"});
    }

    @Test
    void aChartIsSavedAsSvgOrPng() throws Exception {
        tab.open("/batches/" + tab.solved(SWEEP));
        Locator curves = tab.card("Welfare curves");
        curves.locator("canvas").waitFor();

        File svg = tab.download(curves.getByLabel("Save as SVG")).path().toFile();
        Document drawing =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg);
        Assertions.assertThat(drawing.getDocumentElement().getTextContent()).contains("Cardinal", "eps (log scale)");

        BufferedImage picture = ImageIO.read(
                tab.download(curves.getByLabel("Save as PNG")).path().toFile());
        assertEquals(2400, picture.getWidth());
        int cardinalBlue = 0xff0072b2;
        Assertions.assertThat(picture.getRGB(0, 0, 2400, picture.getHeight(), null, 0, 2400))
                .contains(cardinalBlue);
    }

    @Test
    void aRunningBatchIsCancelledAndDeletedFromTheList() {
        String id = tab.api().submit("""
                {"name": "a long search", "search": {"agents": 6, "restarts": 200, "evaluations": 20000}}""");
        try {
            tab.open("/batches");
            Locator row = tab.find(".batch:has(a[href$='" + id + "'])");
            assertThat(row).containsText(Pattern.compile("Running\\d+ of 200"));

            tab.button("Cancel a long search").click();
            tab.button("Cancel the batch").click();
            assertThat(row).containsText("Cancelled");

            tab.button("Delete a long search").click();
            tab.button("Delete the batch").click();
            assertThat(row).hasCount(0);
            tab.api().request().get("/api/v1/batches/" + id).then().statusCode(404);
        } finally {
            tab.api().request().delete("/api/v1/batches/" + id);
        }
    }
}
