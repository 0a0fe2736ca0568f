package org.anonvote.formats.result;

import static org.anonvote.formats.Documents.json;
import static org.anonvote.formats.Documents.refusal;
import static org.anonvote.formats.Documents.storedResult;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.latex.ResultLatex;
import org.anonvote.formats.words.Verdict;
import org.junit.jupiter.api.Test;

/** The paper's example, whose weighted level is 4.9685, with a bracket in place of that level. */
class BracketedResultTest {
    private static final String ORDINAL = "{'exact':'10491/4000'}";

    /** The paper's result as the writer gives it, after pairs of a pattern and its replacement have been applied. */
    private static byte[] bracketed(String lower, String upper, String... edits) {
        String document = storedResult()
                .replace('"', '\'')
                .replaceFirst("'weighted':\\{[^}]*}", "'weighted':null")
                .replace(
                        "'bestThreshold'",
                        "'brackets':{'weighted':{'lower':{'exact':'%s'},'upper':{'exact':'%s'}}},'bestThreshold'"
                                .formatted(lower, upper));
        for (int i = 0; i < edits.length; i += 2) {
            document = document.replaceFirst(edits[i], edits[i + 1]);
        }
        return ResultJson.write(ResultJson.read(json(document)));
    }

    private static byte[] bounded(String upperBound) {
        return bracketed(
                "2.643",
                "2.6435",
                "'optimal'",
                "'bounded'",
                "'cardinal':\\{[^}]*}",
                "'cardinal':" + ORDINAL + ",'upperBound':{'exact':'" + upperBound + "'}");
    }

    private static Verdict verdict(byte[] document) {
        return Verdict.of(ResultJson.read(document).solution().orElseThrow());
    }

    @Test
    void whatNeedsTheExactLevelIsNullAndTheRecordNeedsTheThirdFormat() {
        byte[] document = bracketed("4.968", "4.969");
        Node result = JsonInput.parse(document);

        assertThat(new String(document, StandardCharsets.UTF_8))
                .contains("\"weighted\":null", "\"lossRecovered\":null", "\"ordinalOverWeighted\":null")
                .contains("\"brackets\":{\"weighted\":{\"lower\":{\"exact\":\"621/125\",\"value\":4.968}");
        assertThat(result.get("ratios").find("cardinalOverOrdinal")).isPresent();
        assertThat(ResultJson.read(document).format()).isEqualTo(3);
        assertThat(ResultJson.read(json(storedResult())).format()).isOne();
    }

    @Test
    void rowsAndSummariesTakeTheMiddleOfEachInterval() {
        Headline headline = Headline.read(bracketed("4.968", "4.969"));
        Headline row = Headline.read(JsonInput.parse(headline.toRow("b").toBytes()));

        assertThat(row.figure(Figure.WEIGHTED)).isEqualTo(4.9685);
        assertThat(row.figure(Figure.ORDINAL_OVER_WEIGHTED)).isCloseTo(2.62275 / 4.9685, within(1e-7));
        assertThat(row.figure(Figure.LOSS_RECOVERED)).isCloseTo(0.95385, within(1e-5));
        assertThat(headline.decimal(Figure.WEIGHTED)).isEqualTo("4.97");
    }

    @Test
    void aBoundedResultGetsNoIntervalThatNeedsTheOptimum() {
        assertThat(Headline.read(bounded("2.63")).intervals())
                .containsOnlyKeys(Figure.WEIGHTED, Figure.ORDINAL_OVER_WEIGHTED);
    }

    @Test
    void anExportHasTheEndsAndLeavesTheLevelEmpty() {
        ResultCsv csv = new ResultCsv(List.of());
        List<String> header = List.of(csv.header().strip().split(",", -1));
        String name = "'name':'[^']*'";
        String[] row = csv.row(Headline.read(bracketed("4.968", "4.969", name, "'name':'a'")))
                .strip()
                .split(",", -1);

        assertThat(List.of("weighted", "weightedExact", "weightedLower", "weightedUpper", "firstBestLower"))
                .extracting(column -> row[header.indexOf(column)])
                .containsExactly("", "", "4.968", "4.969", "");
    }

    @Test
    void latexShowsTheSharedDigitsOrTheRange() {
        assertThat(ResultLatex.of(bracketed("4.96849", "4.96851"))).contains("Weighted & $4.9685$ & bounds only");
        assertThat(ResultLatex.of(bracketed("4.9", "4.99"))).contains("Weighted & $[4.9, 4.99]$ & bounds only");
    }

    @Test
    void aMalformedBracketIsRefusedAtItsPlace() {
        assertThat(refusal(() -> bracketed("4.969", "4.968")).place()).isEqualTo("brackets.weighted");
        assertThat(refusal(() -> bracketed("4.968", "4.969", "'upper'", "'top'")))
                .hasMessageContaining("\"upper\" is missing");
        assertThat(refusal(() -> bracketed("4.968", "4.969", "'weighted':null", "'weighted':" + ORDINAL))
                        .place())
                .isEqualTo("welfare.weighted");
        assertThat(refusal(() -> bracketed("4.968", "4.969", "'brackets'", "'other'"))
                        .place())
                .isEqualTo("welfare.weighted");
    }

    @Test
    void theCostOfAnonymityComesFromTheInterval() {
        String[] noGain = {"'cardinal':\\{[^}]*}", "'cardinal':" + ORDINAL};

        assertThat(verdict(bracketed("2.65326", "2.65327", noGain)).detail()).contains("Anonymity costs 1.15% of");
        assertThat(verdict(bracketed("2.62275", "2.622752", noGain)).detail())
                .contains("Anonymity costs less than 0.01% of");
        assertThat(verdict(bracketed("4.96849", "4.96851")).detail()).contains("Anonymity still costs 2.179% of");
    }

    @Test
    void aBoundedResultSaysWhatIsKnownOfUnequalVotes() {
        assertThat(verdict(bounded("2.6435")).certainty())
                .contains(
                        "NOT PROVED OPTIMAL",
                        "No incentive-compatible rule, even with unequal votes, does more than 0.8% better.");
        assertThat(verdict(bounded("2.63")).certainty()).contains("No anonymous rule does more than 0.28% better.");
        assertThat(verdict(bounded("2.63")).cost()).contains("Anonymity costs at most 0.79% of");
    }
}
