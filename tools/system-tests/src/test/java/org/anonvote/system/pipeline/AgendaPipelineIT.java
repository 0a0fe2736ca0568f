package org.anonvote.system.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.anonvote.streaming.Topic;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.SharedStack;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

/** Follows agendas through the services: as records, stored results, summaries, exports and judgements. */
class AgendaPipelineIT {
    /** The blanks are the first question's weight, and how many owners are strongly for it. */
    private static final String AGENDA = """
            {"values": [-3, -1, 1, 3], "types": [{"name": "owners", "count": 3}, {"name": "tenants", "count": 4}],
             "questions": [
               {"name": "pool", "weight": %s, "types": [{"weights": [5, 9, 20, %s]}, {"weights": [14, 9, 4, 3]}]},
               {"name": "roof", "types": [{"weights": [1, 4, 9, 26]}, {"weights": [4, 16, 16, 4]}]}]}""";

    private final Api api = new Api(SharedStack.get().url());

    @Test
    void theRecordsOfAnAgendaDeclareAFormatThatOlderServicesTurnAway() throws InterruptedException {
        try (Topics topics = new Topics(SharedStack.get().kafka());
                Topics.Tail jobs = topics.tail(Topic.SMALL_JOBS, Topic.SMALL_EXPRESS);
                Topics.Tail results = topics.tail(Topic.RESULTS)) {
            String id = solved(AGENDA.formatted(2, 6));

            assertThat(format(jobs.await(id))).isEqualTo(3);
            assertThat(format(results.await(id))).isEqualTo(3);
        }
    }

    @Test
    void aStoredAgendaIsExplainedAndJudged() {
        String id = solved(AGENDA.formatted(2, 6));
        JsonNode result = api.results(id).get(0);
        String path = "/api/v1/batches/" + id + "/results/0";
        String ownMajority = "{\"rule\": {\"threshold\": " + result.get("bestThreshold") + "}}";
        String ownBeliefs = "{\"environment\": " + result.get("environment") + "}";

        assertThat(Api.json(api.text(path + "/verdict")).path("agenda").asText())
                .startsWith("A threshold for each question would add");
        assertThat(judged(path, ownMajority).get("welfare")).isEqualTo(result.at("/welfare/ordinal"));
        assertThat(judged(path, ownBeliefs).get("welfare")).isEqualTo(result.at("/welfare/cardinal"));
        assertThat(api.text(path + "?format=latex")).contains("pool", "roof");
    }

    @Test
    void aSweepReachesIntoTheQuestionsAndTheirWeights() {
        String id = solved("""
                {"sweep": {"parameters": {"w": [0, 1], "keen": [1, 3]}, "environment": %s}}""".formatted(AGENDA.formatted("\"2 * w\"", "\"2 * keen\"")));
        List<JsonNode> results = api.results(id);
        JsonNode alone = api.results(solved(AGENDA.formatted(2, 6))).get(0);

        assertThat(results)
                .extracting(result -> result.at("/questions/0/share/exact").asText())
                .containsExactlyInAnyOrder("0", "0", "2/3", "2/3");
        assertThat(results.get(3).required("questions")).isEqualTo(alone.required("questions"));
        assertThat(Api.json(api.text("/api/v1/batches/" + id + "/summary?by=w")).required("groups"))
                .hasSize(2);
        assertSummarizedAndExported(id, 4);
    }

    @Test
    void aBootstrapDrawsEveryQuestionAgainAndSaysThatItDrawsThemApart() {
        String id = solved("{\"bootstrap\": {\"size\": 8, \"environment\": " + AGENDA.formatted(2, 6) + "}}");
        List<JsonNode> results = api.results(id);

        for (String question : List.of("/environment/questions/0", "/environment/questions/1")) {
            assertThat(results.stream().map(result -> result.at(question)).distinct())
                    .hasSize(8);
        }
        assertThat(results.get(0).at("/warnings/0").asText()).contains("each question apart");
        assertSummarizedAndExported(id, 8);
    }

    private void assertSummarizedAndExported(String id, int size) {
        String path = "/api/v1/batches/" + id;
        List<JsonNode> results = api.results(id);
        JsonNode summary = Api.json(api.text(path + "/summary"));
        double mean = results.stream()
                .mapToDouble(result -> result.at("/welfare/cardinal/value").asDouble())
                .average()
                .orElseThrow();

        assertThat(summary.required("optimal").asInt()).isEqualTo(size);
        assertThat(summary.at("/welfare/cardinal/mean").asDouble()).isCloseTo(mean, within(1e-9));
        assertThat(api.text(path + "/results?format=csv").lines().skip(1))
                .zipSatisfy(
                        results,
                        (row, result) -> assertThat(row)
                                .contains(result.at("/welfare/cardinal/exact").asText()));
        assertThat(api.text(path + "/results?format=latex")).contains("\\begin{");
    }

    private String solved(String submission) {
        String id = api.submit(submission);
        api.awaitComplete(id);
        return id;
    }

    private JsonNode judged(String result, String request) {
        return Api.json(api.request()
                .body(request)
                .post(result + "/evaluate")
                .then()
                .statusCode(200)
                .extract()
                .asString());
    }

    private static int format(ConsumerRecord<byte[], byte[]> record) {
        return Api.json(new String(record.value(), UTF_8)).required("format").asInt();
    }
}
