package org.anonvote.model;

import java.util.Set;

/**
 * One restart of a search for the environment with the highest ratio. Equal restarts find equal environments.
 *
 * @param restart which of the seed's restarts this is, from 0
 * @param types how many types the agents are spread over, as evenly as they can be
 * @param evaluations how many environments to try
 * @param restrictions those of every environment that it tries
 */
public record SearchRestart(
        long seed,
        int restart,
        int agents,
        int values,
        int types,
        Ratio maximize,
        int evaluations,
        Set<Restriction> restrictions) {
    public SearchRestart {
        restrictions = Restriction.ordered(restrictions);
        requireAtLeast("agents", agents, 2);
        requireAtLeast("values", values, 2);
        requireAtLeast("types", types, 1);
        requireAtLeast("evaluations", evaluations, 1);
        if (types > agents) {
            throw new InvalidInputException(
                    "types", "there are " + types + " types for " + agents + " agents", "Give at most " + agents + ".");
        }
    }

    public SearchRestart(long seed, int restart, int agents, int values, int types, Ratio maximize, int evaluations) {
        this(seed, restart, agents, values, types, maximize, evaluations, Set.of());
    }

    /** How many agents the type at this index has. */
    public int count(int type) {
        return agents / types + (type < agents % types ? 1 : 0);
    }

    private static void requireAtLeast(String field, int value, int least) {
        if (value < least) {
            throw new InvalidInputException(field, value + " is too few", "Give at least " + least + ".");
        }
    }
}
