package org.anonvote.benchmarks.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.anonvote.experiments.Manifest;
import org.anonvote.formats.Job;
import org.anonvote.formats.result.Figure;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.summary.SweepParameter;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Ratio;
import org.anonvote.solver.Solver;
import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.batches.BatchLog;
import org.apache.kafka.clients.producer.RecordMetadata;

/**
 * A square sweep over {@code a} and {@code b} whose results are made up, so that only storage is measured. Their figures
 * are random, which is the hard case for indexes and rollups; the rest of each document is that of a real solve.
 */
record SyntheticSweep(int side) {
    /** The same few fail at any size, as the last results, which is the hard case for a filter. */
    private static final int FAILURES = 200;

    private static final int IN_FLIGHT = 10_000;

    String id() {
        return "side-" + side;
    }

    int size() {
        return side * side;
    }

    void publish(Kafka kafka, BatchLog log) {
        Manifest manifest = new Manifest(
                null,
                size(),
                id(),
                "sweep",
                List.of(new SweepParameter("a", side), new SweepParameter("b", side)),
                null);
        Batch batch = log.move(log.claim(id(), manifest), Batch.Stage.PUBLISHED);
        String bulk = bulkOfARealResult();
        Random random = new Random(side);
        int partitions = kafka.partitions(Topic.RESULTS);
        Queue<Future<RecordMetadata>> sent = new ArrayDeque<>();
        for (int index = 0; index < size(); index++) {
            byte[] document = (headline(index, random) + bulk).getBytes(UTF_8);
            Envelope envelope = new Envelope(id(), batch.claim(), document);
            sent.add(kafka.producer().send(envelope.toRecord(Topic.RESULTS, index / 100 % partitions)));
            while (sent.size() > (index < size() - 1 ? IN_FLIGHT : 0)) {
                Kafka.await(sent.remove(), Duration.ofMinutes(1));
            }
        }
    }

    private String headline(int index, Random random) {
        StringBuilder json = new StringBuilder("{\"index\":" + index + ",\"agents\":" + (3 + index % 5));
        int a = index / side;
        quantities(json, "parameters", List.of("a", "b"), a / (double) side, index % side / (double) side);
        if (index >= size() - FAILURES) {
            return json + ",\"status\":\"failed\",\"reason\":\"Made up.\",";
        }
        double ordinal = 1 + 9 * random.nextDouble();
        double cardinal = random.nextInt(3) == 0 ? ordinal * (1 + Math.exp(-8 * random.nextDouble())) : ordinal;
        double weighted = cardinal * (1 + random.nextDouble());
        quantities(
                json,
                "welfare",
                Figure.WELFARE.stream().map(Figure::key).toList(),
                ordinal,
                cardinal,
                weighted,
                weighted + random.nextDouble());
        quantities(
                json,
                "ratios",
                Stream.of(Ratio.values()).map(Ratio::key).toList(),
                cardinal / ordinal,
                ordinal / weighted,
                cardinal / weighted,
                (cardinal - ordinal) / (weighted - ordinal));
        return json + ",\"status\":\"optimal\",\"bestThreshold\":2,\"overridesUnanimity\":false,"
                + "\"cardinalBeatsOrdinal\":" + (cardinal > ordinal) + ",";
    }

    private static void quantities(StringBuilder json, String field, List<String> names, double... values) {
        json.append(",\"").append(field).append("\":");
        for (int i = 0; i < values.length; i++) {
            json.append(i == 0 ? "{\"" : ",\"").append(names.get(i));
            json.append("\":{\"exact\":\"").append((long) (values[i] * 1e12)).append("/1000000000000\",\"value\":");
            json.append(values[i]).append('}');
        }
        json.append('}');
    }

    private static String bulkOfARealResult() {
        Environment environment = Environment.of(
                List.of(-100, -1, 1, 10), AgentType.of(2, 499, 1, 1, 499), AgentType.of(1, 1, 499, 499, 1));
        Result result = Result.of(
                Job.of(0, new Job.SolveTask(environment)), Solver.create().solve(environment));
        String document = new String(ResultJson.write(result), UTF_8);
        return document.substring(document.indexOf("\"engine\""));
    }
}
