package org.anonvote.formats.rule;

import static org.anonvote.formats.Documents.json;
import static org.anonvote.formats.Documents.storedResult;
import static org.assertj.core.api.Assertions.assertThat;

import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.model.Solution;
import org.anonvote.model.Tally;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class VerdictDocumentTest {
    private final Solution paper =
            ResultJson.read(json(storedResult())).solution().orElseThrow();

    @Test
    void eachDepartureOfAStoredResultIsExplainedInItsOrder() {
        Node document = JsonInput.parse(VerdictDocument.json(paper, null).toBytes());

        assertThat(document.get("lead").string()).startsWith("Adopt a cardinal rule");
        assertThat(document.get("departures").items(VerdictDocumentTest::inWords))
                .containsExactly(
                        "2 for: 1 in place of 0",
                        "1 for: 1/2 in place of 0",
                        "2 for: 499/501 in place of 0",
                        "3 for: 249995/499998 in place of 1, against all",
                        "2 for: 499/501 in place of 0");
    }

    @Test
    void onlyAChanceOfDecidingAgainstAllOverridesUnanimity() {
        Tally allAgainst = Tally.of(2, 1, 0, 0);
        Tally allFor = Tally.of(0, 0, 1, 2);
        BigFraction half = BigFraction.of(1, 2);

        assertThat(new Decision(paper, allAgainst, half).overridesUnanimity()).isTrue();
        assertThat(new Decision(paper, allFor, half).overridesUnanimity()).isTrue();
        assertThat(new Decision(paper, allAgainst, BigFraction.ZERO).overridesUnanimity())
                .isFalse();
        assertThat(new Decision(paper, allFor, BigFraction.ONE).overridesUnanimity())
                .isFalse();
        assertThat(new Decision(paper, Tally.of(1, 0, 0, 2), half).overridesUnanimity())
                .isFalse();
    }

    private static String inWords(Node departure) {
        return departure.get("supporters").integer() + " for: "
                + departure.get("probability").get("exact").string() + " in place of "
                + departure.get("majorityProbability").get("exact").string()
                + (departure.get("overridesUnanimity").bool() ? ", against all" : "");
    }
}
