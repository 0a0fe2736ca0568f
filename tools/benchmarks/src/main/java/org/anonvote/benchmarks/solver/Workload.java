package org.anonvote.benchmarks.solver;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;

/** What the contenders are given. */
enum Workload {
    THREE_AGENTS("3 agents, 4 values, 3 types; mean over varied environments"),
    FAMILY_8("The paper's family, 8 agents"),
    FAMILY_30("The paper's family, 30 agents"),
    FAMILY_100("The paper's family, 100 agents"),
    AGENTS_100("100 agents, 4 values, 2 types"),
    GAIN_100("100 agents, 4 values, 2 types, with a gain"),
    VALUES_6("30 agents, 6 values, 3 types"),
    AGENTS_200("200 agents, 4 values, 2 types"),
    AGENTS_500("500 agents, 4 values, 2 types");

    private static final int VARIED = 200;

    private final String title;

    Workload(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    List<Environment> environments() {
        return switch (this) {
            case THREE_AGENTS ->
                IntStream.range(0, VARIED).mapToObj(Workload::threeAgents).toList();
            case FAMILY_8 -> family(8);
            case FAMILY_30 -> family(30);
            case FAMILY_100 -> family(100);
            case AGENTS_100 -> twoTypes(50);
            case AGENTS_200 -> twoTypes(100);
            case AGENTS_500 -> twoTypes(250);
            case GAIN_100 ->
                List.of(Environment.of(
                        List.of(-10, -1, 1, 9),
                        AgentType.of(50, 410, 95, 105, 457),
                        AgentType.of(50, 101, 397, 389, 113)));
            case VALUES_6 ->
                List.of(Environment.of(
                        List.of(-14, -13, -2, 9, 16, 17),
                        AgentType.of(10, 789, 607, 971, 472, 747, 275),
                        AgentType.of(10, 989, 291, 582, 209, 167, 837),
                        AgentType.of(10, 365, 730, 811, 297, 594, 238)));
        };
    }

    /** Sizes of values and weights are log-uniform from 1 to 1000. */
    static Environment threeAgents(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        IntSupplier size = () -> (int) StrictMath.pow(1000, random.nextDouble());
        int mildLoss = size.getAsInt();
        int mildGain = size.getAsInt();
        AgentType[] types = new AgentType[3];
        Arrays.setAll(
                types,
                t -> AgentType.of(
                        1, IntStream.generate(size).limit(4).asLongStream().toArray()));
        return Environment.of(
                List.of(-mildLoss - size.getAsInt(), -mildLoss, mildGain, mildGain + size.getAsInt()), types);
    }

    private static List<Environment> family(int agents) {
        return List.of(Environment.of(
                List.of(-100, -1, 1, 10), AgentType.of(2, 499, 1, 1, 499), AgentType.of(agents - 2, 1, 499, 499, 1)));
    }

    private static List<Environment> twoTypes(int each) {
        return List.of(Environment.of(
                List.of(-14, -13, 2, 9),
                AgentType.of(each, 351, 330, 1032, 794),
                AgentType.of(each, 336, 252, 1501, 553)));
    }
}
