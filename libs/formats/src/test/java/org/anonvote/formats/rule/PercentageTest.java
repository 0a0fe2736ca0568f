package org.anonvote.formats.rule;

import static org.anonvote.formats.Documents.json;
import static org.anonvote.formats.Documents.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Source;
import org.anonvote.model.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PercentageTest {
    /** A body of 27 agents in three types, who may abstain. */
    private static final String BODY = "{'values':[-1,0,1],'types':[{'count':25,'weights':[1,1,1]},"
            + "{'count':1,'weights':[1,1,2]},{'count':1,'weights':[2,1,1]}]}";

    private static EvaluationRequest request(String rule) {
        return EvaluationRequest.read(Source.of(json("{'environment':" + BODY + ",'rule':" + rule + "}")));
    }

    private static String majority(String weights, String quota) {
        return "{'majorities':[{'weights':[" + weights + "],'quota':" + quota + "}]}";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1,1,1         | '55%'        | 14.85
            1,1,1         | '55 %'       | 14.85
            1,1,1         | '55\\u00a0%' | 14.85
            1,1,1         | '200/3%'     | 18
            1,1,1         | '100%'       | 27
            2,0,10        | '62.5%'      | 37.5
            0.008,0.3,0.5 | '55%'        | 0.55
            """)
    void aPercentageIsThatShareOfEveryMembersWeight(String weights, String percentage, String sum) {
        EvaluationRequest asSum = request(majority(weights, sum));

        assertThat(request(majority(weights, percentage)).rule()).isEqualTo(asSum.rule());
        assertThat(asSum.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'threshold':'55%'}            | {'threshold':15}
            {'threshold':'200/3%'}         | {'threshold':18}
            {'threshold':'66.67%'}         | {'threshold':19}
            {'share':'55%','quorum':'50%'} | {'share':0.55,'quorum':14}
            {'share':'0%','quorum':'0%'}   | {'share':0}
            """)
    void theOtherRulesTakePercentagesAndRoundAgentsUp(String given, String same) {
        assertThat(request(given).rule()).isEqualTo(request(same).rule());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1,1,1       | 0.55    | write "55%"
            0,1,1       | 0.55    | write "55%"
            1,1,1       | '2/3'   | write "200/3%"
            1,1,1       | '2/3%'  | write "200/3%"
            1,1,1       | 55      | write "55%"
            1e6,2e6,4e5 | 65      | write "65%"
            1,1,1       | '0%'    | above 0
            1,1,1       | '-5%'   | negative
            1,1,1       | '101%'  | up to 100
            1,1,1       | '55,5%' | not a percentage
            1,1,1       | '%'     | not a percentage
            """)
    void aDoubtfulQuotaIsRefusedWithItsFix(String weights, String quota, String message) {
        InvalidInputException refusal = refusal(() -> request(majority(weights, quota)));

        assertThat(refusal).hasMessageContaining(message);
        assertThat(refusal.place()).isEqualTo("rule.majorities[0].quota");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'threshold':0.55}           | rule.threshold      | write "55%"
            {'threshold':55}             | rule.threshold      | write "55%"
            {'threshold':'0.55%'}        | rule.threshold      | write "55%"
            {'threshold':'0%'}           | rule.threshold      | above 0
            {'share':0.5,'quorum':'1/3'} | rule.quorum         | write "100/3%"
            {'share':55}                 | rule.share          | write "55%"
            {'share':'2/3%'}             | rule.share          | Write "200/3%"
            {'share':'100%'}             | rule.share          | below 1
            {'votesNeeded':['55%']}      | rule.votesNeeded[0] | {"threshold": "55%"}
            {'majorities':[{'weights':[0,0,0],'quota':'55%'}]} | rule.majorities[0].weights | no weight is positive
            """)
    void aShareInPlaceOfACountIsRefusedWithItsFix(String rule, String place, String message) {
        InvalidInputException refusal = refusal(() -> request(rule));

        assertThat(refusal).hasMessageContaining(message);
        assertThat(refusal.place()).isEqualTo(place);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"10,83.2,0.5 | 0.65 | 65%", "2,2,2 | 1 | 100%", "0,0.4,0.6 | 0.3 | 30%"})
    void aQuotaThatMayBeMeantAsWrittenGetsAWarning(String weights, String quota, String offered) {
        assertThat(request(majority(weights, quota)).warnings())
                .singleElement()
                .asString()
                .contains("not a share", offered);
    }

    @Test
    void theAnswerSaysWhatEachQuotaCameTo() {
        EvaluationRequest request =
                request("{'majorities':[{'weights':[1,1,1],'quota':'55%'},{'weights':[2,0,10],'quota':39}]}");
        Node answer =
                JsonInput.parse(request.answer(request.evaluator().judgement()).toBytes());

        assertThat(answer.get("resolved")
                        .items(
                                "majorities",
                                entry -> entry.get("quota").get("exact").string()))
                .containsExactly("297/20", "39");
        assertThat(answer.get("verdict").get("resolved").string())
                .isEqualTo("Reform needs supporters who weigh at least 14.85 of the total 27 (55%; in whole votes, 15),"
                        + " and at least 39 of the total 60 (65%).");
    }
}
