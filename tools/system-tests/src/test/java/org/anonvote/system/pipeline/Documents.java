package org.anonvote.system.pipeline;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Submissions with a known effect on the pipeline. */
public final class Documents {
    private Documents() {}

    /** Jobs of a fraction of a millisecond. The seed alone decides their results. */
    public static String sample(String id, int seed, int size) {
        return sample(id, seed, size, 3);
    }

    static String sample(String id, int seed, int size, int agents) {
        return """
                {"id": "%s", "sample": {"seed": %d, "size": %d, "agents": %d, "values": 4, "types": 3}}""".formatted(id, seed, size, agents);
    }

    /** One environment for each number of agents. From about 60 on, they are large jobs. */
    static String committees(String id, int... agents) {
        return """
                {"id": "%s", "sweep": {"parameters": {"n": %s}, "environment": {"values": [-3, -1, 1, 4], "types": [
                  {"count": 2, "weights": [1, 2, 3, 4]}, {"count": "n-2", "weights": [4, 3, 2, 2]}]}}}""".formatted(id, Arrays.toString(agents));
    }

    /** Committees of 200 and more in which a cardinal rule gains, so that each takes the whole LP, and seconds. */
    static String giants(String id) {
        return """
                {"id": "%s", "sweep": {"parameters": {"n": {"from": 100, "to": 119, "steps": 20}},
                  "environment": {"values": [-10, -1, 1, 9], "types": [
                    {"count": "n", "weights": [410, 95, 105, 457]}, {"count": "n", "weights": [101, 397, 389, 113]}]}}}""".formatted(id);
    }

    /** Large jobs that run until their time limit, on any machine, in little memory. */
    static String endless(String id, int jobs, int seconds) {
        return """
                {"id": "%s", "timeLimit": %d, "search": {"seed": 1, "agents": 3, "values": 4,
                  "maximize": "cardinalOverOrdinal", "restarts": %d, "evaluations": 1000000}}""".formatted(id, seconds, jobs);
    }

    /** A job and so many small ones. The random digits of the first make it, and its result, kilobytes long even when compressed. */
    static String incompressible(String id, int smallOnes) {
        Random random = new Random(1);
        String types = IntStream.range(0, 4)
                .mapToObj(type -> "{\"count\": 1, \"weights\": [%s, %s]}"
                        .formatted(new BigInteger(900, random), new BigInteger(900, random)))
                .collect(Collectors.joining(", "));
        String small = """
                , {"values": [-1, 2], "types": [{"count": 2, "weights": [1, 1]}]}""";
        return """
                {"id": "%s", "environments": [{"values": [-1, 1], "types": [%s]}%s]}""".formatted(id, types, small.repeat(smallOnes));
    }
}
