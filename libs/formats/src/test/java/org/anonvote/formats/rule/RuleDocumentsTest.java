package org.anonvote.formats.rule;

import static org.anonvote.formats.Documents.COIN;
import static org.anonvote.formats.Documents.example;
import static org.anonvote.formats.Documents.json;
import static org.anonvote.formats.Documents.refusal;
import static org.anonvote.formats.Documents.storedResult;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.text.Source;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Solution;
import org.anonvote.model.proof.Evaluator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleDocumentsTest {
    private final Solution paper =
            ResultJson.read(json(storedResult())).solution().orElseThrow();

    private static Node answer(String request) {
        EvaluationRequest read = EvaluationRequest.read(Source.of(json(request)));
        return JsonInput.parse(read.answer(Evaluator.evaluate(read.environment(), read.rule())));
    }

    private static List<List<String>> interim(Node answer) {
        return answer.get("interim")
                .items(type -> type.items(chance -> chance.get("exact").string()));
    }

    @Test
    void thePapersFirstExampleIsIncentiveCompatible() {
        Node answer = answer(example("evaluate.json"));

        assertThat(answer.get("incentiveCompatible").bool()).isTrue();
        assertThat(answer.get("welfare").get("exact").string()).isEqualTo("-37/48");
        assertThat(interim(answer)).hasSize(2).containsOnly(Collections.nCopies(4, "1/2"));
    }

    @Test
    void thePapersRuleAtEpsilonZeroHasWelfareFive() {
        String table = Stream.of("0,0,3,0", "0,0,2,1", "0,0,1,2", "0,0,0,3", "0,1,0,2", "1,0,2,0", "3,0,0,0")
                .map(tally -> "{'tally':[" + tally + "],'probability':1}")
                .collect(Collectors.joining(","));
        Node answer = answer("{'environment':{'values':[-100,-1,1,10],'types':[{'count':2,'weights':[1,0,0,1]},"
                + "{'count':1,'weights':[0,1,1,0]}]},'rule':{'table':[" + table + "]}}");

        assertThat(answer.get("incentiveCompatible").bool()).isTrue();
        assertThat(answer.get("welfare").get("exact").string()).isEqualTo("5");
        assertThat(interim(answer)).containsExactly(List.of("0", "0", "1/2", "1/2"), Collections.nCopies(4, "1/4"));
    }

    @Test
    void talliesFollowTheUsersOrderOfValuesAndLiesAreNamed() {
        Node answer = answer("{'environment':{'values':[2,-1,1],'types':[{'name':'a','count':2,'weights':[1,1,1]}]},"
                + "'rule':{'table':[{'tally':[2,0,0],'probability':1}]}}");

        assertThat(interim(answer)).containsExactly(List.of("0", "0", "1/3"));
        assertThat(answer.get("lies").items(lie -> new String(Json.of(lie), StandardCharsets.UTF_8).replace('"', '\'')))
                .containsExactly(
                        "{'type':0,'typeName':'a','value':'1','report':'2','gain':{'exact':'1/3','value':0.3333333333333333}}");
    }

    @Test
    void aStoredRulesTableEvaluatesToItsWelfare() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RuleTableDocument.writeJson(paper, out);
        String rule = out.toString(StandardCharsets.UTF_8).replaceFirst("\"values\":\\[[^]]*],", "");

        Node answer = answer("{'environment':" + example("paper.json") + ",'rule':" + rule + "}");

        assertThat(answer.get("welfare").get("exact").string()).isEqualTo("811659931/167000000");
        assertThat(answer.get("lies").items()).isEmpty();
    }

    @Test
    void theTableAsCsvHasAColumnForEachValue() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RuleTableDocument.writeCsv(paper, out);

        assertThat(out.toString(StandardCharsets.UTF_8).lines())
                .startsWith("reports -100,reports -1,reports 1,reports 10,probability,probabilityExact")
                .contains("2,0,0,1,0.5,1/2")
                .hasSize(9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {}                                                  | rule                      | exactly one
            {'threshold':4}                                     | rule.threshold            | from 1 to 3
            {'treshold':2}                                      | rule.treshold             | Did you mean "threshold"?
            {'kind':'scored','threshold':2,'ties':[]}           | rule.kind                 | needs its "table"
            {'table':[{'tally':[1,1],'probability':1}]}         | rule.table[0].tally       | sum to 3
            {'table':[{'tally':[1,2],'probability':1.5}]}       | rule.table[0].probability | from 0 to 1
            {'table':[{'reports':[2,2,3],'probability':1}]}     | rule.table[0].reports[2]  | not a value
            {'table':[{'tally':[0,3],'probability':1},{'reports':[2,2,2],'probability':0}]} | rule.table[1] | twice
            """)
    void aBadRuleIsRefusedAtItsPlace(String rule, String place, String cause) {
        InvalidInputException refusal = refusal(() -> answer("{'environment':" + COIN + ",'rule':" + rule + "}"));

        assertThat(refusal).hasMessageContaining(cause);
        assertThat(refusal.place()).isEqualTo(place);
    }

    @Test
    void reportsInAnyOrderDecideAsTheirTally() {
        assertThat(Decision.ofReports(paper, List.of("10", "-1", "1e1")).toJson())
                .isEqualTo(Decision.ofTally(paper, List.of("0", "1", "0", "2")).toJson())
                .isEqualTo(json("{'values':['-100','-1','1','10'],'tally':[0,1,0,2],'supporters':2,"
                        + "'probability':{'exact':'1','value':1.0},'majorityProbability':{'exact':'0','value':0.0}}"));
    }
}
