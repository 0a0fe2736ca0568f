package org.anonvote.experiments;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.formats.Job;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Words;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.size.ProblemSize;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Seeded random environments. Values differ by orders of magnitude, and each type has one usual value against the
 * reform and one for it: a cardinal rule gains only where reports tell types apart, which uniform draws hardly ever do.
 * Users cite samples by their seed, so the draws must never change.
 */
record Sample(Node node, Shape shape, int size) implements Generator {

    static Sample read(Node node) {
        Shape shape = Shape.read(node, "size");
        Node sizeNode = node.get("size");
        int size = sizeNode.integerFrom(1);
        sizeNode.placing(() -> Jobs.requireFew(size));
        long most = Draws.MOST / (shape.values() * (shape.types() + 1L));
        if (size > most) {
            throw sizeNode.excess(
                    "the sample needs more than " + Words.count(Draws.MOST) + " random numbers",
                    "Lower the size to " + Words.count(most) + ", or give fewer values or types.");
        }
        return new Sample(node, shape, size);
    }

    @Override
    public int check(MessageDigest content) {
        // Draws differ only in their digits: if one is quick, none is near a limit.
        for (int index = 0; index < size; index++) {
            Environment environment = environment(index);
            ProblemSize drawn = node.placing(() -> ProblemSize.of(environment).requireWithinLimits());
            if (drawn.isSmall()) {
                break;
            }
        }
        content.update(Stream.of("sample", size, shape.seed(), shape.agents(), shape.values(), shape.types())
                .map(String::valueOf)
                .collect(Collectors.joining(" "))
                .getBytes(StandardCharsets.UTF_8));
        shape.restrictions()
                .forEach(restriction -> content.update((" " + restriction.key()).getBytes(StandardCharsets.UTF_8)));
        return size;
    }

    @Override
    public void forEach(Consumer<Job> action) {
        for (int index = 0; index < size; index++) {
            action.accept(Job.of(index, new Job.SolveTask(environment(index))));
        }
    }

    @Override
    public String kind() {
        return "sample";
    }

    private Environment environment(int index) {
        Draws draws = new Draws(shape.seed(), index);
        int negatives = (shape.values() + draws.between(0, 1)) / 2;
        Set<Integer> values = new TreeSet<>();
        while (values.size() < shape.values()) {
            values.add(values.size() < negatives ? -draws.logUniform() : draws.logUniform());
        }
        AgentType[] types = new AgentType[shape.types()];
        for (int t = 0; t < types.length; t++) {
            int count = shape.agents() / types.length + (t < shape.agents() % types.length ? 1 : 0);
            long[] weights = new long[shape.values()];
            int usualLoss = draws.between(0, negatives - 1);
            int usualGain = draws.between(negatives, weights.length - 1);
            Arrays.setAll(
                    weights, v -> v == usualLoss || v == usualGain ? draws.between(100, 1000) : draws.between(1, 10));
            types[t] = AgentType.of(count, weights);
        }
        return new Environment(
                null,
                values.stream().map(value -> BigFraction.of(value)).toList(),
                List.of(types),
                shape.restrictions());
    }
}
