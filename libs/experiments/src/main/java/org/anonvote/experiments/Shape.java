package org.anonvote.experiments;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Restriction;

/** The fields that a sample and a search share: a seed, how large their environments are, and the restrictions. */
record Shape(long seed, int agents, int values, int types, Set<Restriction> restrictions) {
    private static final int MAX_VALUES = 200;
    private static final int MAX_TYPES = 200;

    /** @param own the fields that the node may have besides */
    static Shape read(Node node, String... own) {
        node.only(Stream.of(List.of("seed", "agents", "values", "types"), List.of(own), EnvironmentJson.RESTRICTIONS)
                .flatMap(List::stream)
                .toList());
        long seed = node.find("seed").map(Node::longInteger).orElse(1L);
        int agents = node.get("agents").integerFrom(2);
        int values = node.find("values").map(n -> within(n, 2, MAX_VALUES)).orElse(4);
        int types = node.find("types").map(n -> within(n, 1, MAX_TYPES)).orElse(Math.min(agents, 3));
        if (types > agents) {
            throw node.get("types")
                    .refusal("there are " + types + " types for " + agents + " agents", "Give at most " + agents + ".");
        }
        return new Shape(seed, agents, values, types, EnvironmentJson.readRestrictions(node));
    }

    private static int within(Node node, int least, int most) {
        int number = node.integerFrom(least);
        if (number > most) {
            throw node.excess(Words.count(number) + " " + node.key() + " are too many", "Give at most " + most + ".");
        }
        return number;
    }
}
