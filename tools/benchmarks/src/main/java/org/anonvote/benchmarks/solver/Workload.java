package org.anonvote.benchmarks.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.anonvote.formats.json.Node;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Restriction;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * What the contenders are given.
 *
 * @param group what {@code --work} can pick besides the name
 * @param peers those that it is fair, and possible, to give it to
 * @param gap what we are asked for; 0 for the optimum
 */
record Workload(
        String name, String group, List<Contender> peers, BigFraction gap, Supplier<List<Environment>> environments) {
    private static final int VARIED = 200;
    private static final List<Contender> RELEASE = List.of(Contender.RELEASE);
    private static final List<Contender> EXACT = List.of(Contender.RELEASE, Contender.QSOPT);
    private static final List<Contender> FLOATING = List.of(Contender.RELEASE, Contender.SCIP, Contender.HIGHS);
    private static final List<Contender> ALL =
            List.of(Contender.RELEASE, Contender.SCIP, Contender.HIGHS, Contender.EXACT_Z3, Contender.QSOPT);

    static List<Workload> all() {
        List<Workload> all = new ArrayList<>(List.of(
                new Workload(
                        "three-agents",
                        "plain",
                        ALL,
                        BigFraction.ZERO,
                        () -> IntStream.range(0, VARIED)
                                .mapToObj(Workload::threeAgents)
                                .toList()),
                of("family-8", "plain", ALL, () -> family(8)),
                of("family-30", "plain", ALL, () -> family(30)),
                of("family-100", "plain", FLOATING, () -> family(100)),
                of("two-types-100", "plain", FLOATING, () -> twoTypes(50)),
                of(
                        "gain-100",
                        "plain",
                        FLOATING,
                        () -> Environment.of(
                                List.of(-10, -1, 1, 9),
                                AgentType.of(50, 410, 95, 105, 457),
                                AgentType.of(50, 101, 397, 389, 113))),
                of("six-values-30", "plain", FLOATING, Workload::sixValues),
                of("two-types-200", "plain", FLOATING, () -> twoTypes(100)),
                of("two-types-500", "plain", RELEASE, () -> twoTypes(250))));
        ReferenceData.listed("hard")
                .forEach(line -> all.add(of(line.get("name").string(), "hard", RELEASE, () -> read(line))));
        for (Node line : ReferenceData.listed("bodies")) {
            String name = line.get("name").string();
            all.add(of(name, "bodies", RELEASE, () -> read(line)));
            if (name.equals("parliament-720") || name.equals("senate-100")) {
                all.add(new Workload(
                        name + "-gap", "bodies", RELEASE, BigFraction.of(1, 1_000_000_000), () -> List.of(read(line))));
            }
        }
        for (int agents : new int[] {8, 24, 40, 60, 100}) {
            all.add(of(
                    "monotone-family-" + agents,
                    "monotone",
                    agents <= 40 ? EXACT : RELEASE,
                    () -> monotone(family(agents))));
        }
        for (int each : new int[] {3, 6}) {
            all.add(of(
                    "monotone-binding-" + 3 * each,
                    "monotone",
                    each == 3 ? EXACT : RELEASE,
                    () -> monotone(binding(each))));
        }
        return all;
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

    private static Workload of(String name, String group, List<Contender> peers, Supplier<Environment> environment) {
        return new Workload(name, group, peers, BigFraction.ZERO, () -> List.of(environment.get()));
    }

    private static Environment family(int agents) {
        return Environment.of(
                List.of(-100, -1, 1, 10), AgentType.of(2, 499, 1, 1, 499), AgentType.of(agents - 2, 1, 499, 499, 1));
    }

    private static Environment twoTypes(int each) {
        return Environment.of(
                List.of(-14, -13, 2, 9),
                AgentType.of(each, 351, 330, 1032, 794),
                AgentType.of(each, 336, 252, 1501, 553));
    }

    private static Environment sixValues() {
        return Environment.of(
                List.of(-14, -13, -2, 9, 16, 17),
                AgentType.of(10, 789, 607, 971, 472, 747, 275),
                AgentType.of(10, 989, 291, 582, 209, 167, 837),
                AgentType.of(10, 365, 730, 811, 297, 594, 238));
    }

    /** Its unrestricted optimum is far from monotone. */
    private static Environment binding(int each) {
        return Environment.of(
                List.of(-90, -30, -2, 1, 20, 70),
                AgentType.of(each, 410, 5, 50, 5, 9, 457),
                AgentType.of(each, 3, 9, 397, 389, 20, 8),
                AgentType.of(each, 3, 300, 7, 9, 389, 2));
    }

    private static Environment monotone(Environment free) {
        return new Environment(null, free.values(), free.types(), Set.of(Restriction.MONOTONE));
    }

    private static Environment read(Node line) {
        return new Environment(
                null,
                line.get("values").items(Node::fraction),
                line.get("types")
                        .items(type -> AgentType.ofWeights(
                                null,
                                type.get("count").integer(),
                                type.get("weights").items(Node::fraction),
                                BigFraction.ONE)),
                false);
    }
}
