package org.anonvote.formats.rule;

import static org.anonvote.formats.Documents.COIN;
import static org.anonvote.formats.Documents.example;
import static org.anonvote.formats.Documents.json;
import static org.anonvote.formats.Documents.refusal;
import static org.anonvote.formats.Documents.storedResult;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.text.Source;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Solution;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleDocumentsTest {
    private final Solution paper =
            ResultJson.read(json(storedResult())).solution().orElseThrow();

    private static Node answer(String request) {
        EvaluationRequest read = EvaluationRequest.read(Source.of(json(request)));
        return JsonInput.parse(read.answer(read.evaluator().judgement()).toBytes());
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
        assertThat(answer.get("lies").items(lie -> new String(lie.toJson(), StandardCharsets.UTF_8).replace('"', '\'')))
                .containsExactly(
                        "{'type':0,'typeName':'a','value':'1','report':'2','gain':{'exact':'1/3','value':0.3333333333333333}}");
    }

    @Test
    void aStoredRulesTableEvaluatesToItsWelfare() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RuleTableDocument.json(paper).writeTo(out);
        String rule = out.toString(StandardCharsets.UTF_8).replaceFirst("\"values\":\\[[^]]*],", "");

        Node answer = answer("{'environment':" + example("paper.json") + ",'rule':" + rule + "}");

        assertThat(answer.get("welfare").get("exact").string()).isEqualTo("811659931/167000000");
        assertThat(answer.get("lies").items()).isEmpty();
    }

    @Test
    void threeRealBodiesGetTheirPublishedIndices() throws IOException {
        List<String> bodies = Files.readAllLines(Path.of("../../testdata/power.jsonl"));
        assertThat(bodies).hasSize(3);
        for (String line : bodies) {
            Node body = JsonInput.parse(line.getBytes(StandardCharsets.UTF_8));
            List<String> types = body.get("counts").items(count -> "{'count':" + count.literal() + ",'weights':[1,2]}");
            Node answer = answer("{'environment':{'values':[-1,1],'types':" + types + "},'rule':{'majorities':[{"
                    + "'weights':" + body.get("weights").items(Node::literal) + ",'quota':"
                    + body.get("quota").literal() + "}]}}");

            for (String index : List.of("banzhaf", "shapleyShubik")) {
                List<Node> published = body.find(index).map(Node::items).orElse(List.of());
                for (int t = 0; t < published.size(); t++) {
                    BigFraction found = answer.get("power")
                            .items()
                            .get(t)
                            .get(index)
                            .get("exact")
                            .fraction();
                    String figure = published.get(t).string();
                    assertThat(
                                    figure.contains(".")
                                            ? found.bigDecimalValue(9, RoundingMode.HALF_UP)
                                                    .toPlainString()
                                            : Fractions.text(found))
                            .as(
                                    "%s of type %d in %s",
                                    index, t, body.get("name").string())
                            .isEqualTo(figure);
                }
            }
        }
    }

    @Test
    void aQuorumPaysAnOpponentToAbstain() {
        Node answer = answer("{'environment':{'values':[-1,0,1],'types':[{'count':3,'weights':[1,1,1]}]},"
                + "'rule':{'share':'1/2','quorum':3}}");

        assertThat(interim(answer)).containsExactly(List.of("1/9", "0", "1/3"));
        assertThat(answer.get("reformProbability").get("exact").string()).isEqualTo("4/27");
        assertThat(answer.get("verdict").get("incentives").string())
                .endsWith("an agent (type 1) whose value is -1 gains 0.111111 by abstaining.");
        assertThat(answer.find("power")).isEmpty();
    }

    @Test
    void aResultsRuleFaresInOtherBeliefsAsItsTableDoes() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RuleTableDocument.json(paper).writeTo(out);
        String table = out.toString(StandardCharsets.UTF_8).replaceFirst("\"values\":\\[[^]]*],", "");
        String other = "{'environment':{'values':[-100,-1,1,10],'types':[{'count':3,'weights':[1,2,3,4]}]},'rule':";

        Node asResult = answer(other + "{'result':" + storedResult() + "}}");
        Node asTable = answer(other + table + "}");

        for (String field : List.of("welfare", "reformProbability", "mostProfitableLie")) {
            assertThat(asResult.get(field).toJson())
                    .isEqualTo(asTable.get(field).toJson());
        }
        assertThat(interim(asResult)).isEqualTo(interim(asTable));
        assertThat(asResult.get("believedMajority").get("welfare").toJson())
                .isEqualTo(answer(other + "{'threshold':3}}").get("welfare").toJson());
    }

    @Test
    void aResultsRuleNeedsItsOwnValuesAndNumberOfAgents() {
        String rule = ",'rule':{'result':" + storedResult() + "}}";

        assertThat(refusal(() -> answer("{'environment':" + COIN + rule)))
                .hasMessageContaining("values [-100, -1, 1, 10], and the environment has [-1, 2]");
        assertThat(refusal(() -> answer("{'environment':" + COIN.replace("3", "4") + rule)))
                .hasMessageContaining("for 3 agents, and the environment has 4");
    }

    @Test
    void aBodyPastTheLimitsOfTheLpIsJudgedBesideTheLevelsThatAreCheap() {
        List<String> types = IntStream.rangeClosed(1, 51)
                .mapToObj(t -> "{'count':1,'weights':[" + t + ",3,5,7,11,13,17]}")
                .toList();
        Node answer = answer("{'environment':{'values':[-3,-2,-1,0,1,2,3],'types':" + types + "},'rule':{'majorities':"
                + "[{'weights':" + IntStream.rangeClosed(1, 51).boxed().toList() + ",'quota':664}]}}");

        assertThat(answer.get("power").items()).hasSize(51);
        assertThat(answer.get("levels").find("cardinal")).isEmpty();
        assertThat(answer.get("verdict").get("lead").string()).contains("of the best weighted rule's welfare");
    }

    @Test
    void theTableAsCsvHasAColumnForEachValue() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RuleTableDocument.csv(paper).writeTo(out);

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
            {'share':0.5,'threshold':2}                         | rule                      | exactly one
            {'threshold':2,'quorum':2}                          | rule.quorum               | only a "share"
            {'share':50}                                        | rule.share                | below 1
            {'share':0.5,'quorum':4}                            | rule.quorum               | from 0 to 3
            {'share':0.5,'quorum':-1}                           | rule.quorum               | negative
            {'votesNeeded':[]}                                  | rule.votesNeeded          | empty
            {'votesNeeded':[2,1]}                               | rule.votesNeeded          | from 0 to 3
            {'votesNeeded':[2,2,0,1]}                           | rule.votesNeeded[2]       | at least 1
            {'votesNeeded':[2,2,1,1],'threshold':3}             | rule.votesNeeded          | begins with 2
            {'majorities':[]}                                   | rule.majorities           | from 1 to 20
            {'majorities':[{'weights':[1,1],'quota':2}]}        | rule.majorities[0].weights | 2 weights for 1 types
            {'majorities':[{'weights':[-1],'quota':2}]}         | rule.majorities[0].weights[0] | negative
            {'majorities':[{'weights':[1],'quota':0}]}          | rule.majorities[0].quota  | positive
            {'majorities':[{'weights':[1],'quota':3.5}]}        | rule.majorities[0].quota  | together weigh 3
            {'majorities':[{'weights':[1]}]}                    | rule.majorities[0]        | "quota" is missing
            {'result':{'index':0,'status':'failed','reason':'x'}} | rule.result             | no rule
            {'result':{'index':0,'status':'optimal'}}           | rule.result               | is missing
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
        assertThat(Decision.ofReports(paper, List.of("10", "-1", "1e1")).json().toBytes())
                .isEqualTo(Decision.ofTally(paper, List.of("0", "1", "0", "2"))
                        .json()
                        .toBytes())
                .isEqualTo(json("{'values':['-100','-1','1','10'],'tally':[0,1,0,2],'supporters':2,"
                        + "'probability':{'exact':'1','value':1.0},'majorityProbability':{'exact':'0','value':0.0}}"));
    }
}
