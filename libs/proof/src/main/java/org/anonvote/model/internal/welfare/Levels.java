package org.anonvote.model.internal.welfare;

import org.anonvote.model.Environment;
import org.anonvote.model.internal.IntegerEnvironment;

/** The welfare levels that need no LP. What is prepared to size a job is kept to solve or verify it. */
public final class Levels {
    private final IntegerEnvironment environment;
    private final WeightedMajority weighted;
    private final FirstBest firstBest;
    private final Work work;

    private Levels(IntegerEnvironment environment) {
        this.environment = environment;
        weighted = new WeightedMajority(environment);
        firstBest = new FirstBest(environment);
        work = Estimate.of(environment, weighted.work(), firstBest.work());
    }

    /** @throws TooLargeException if the environment is past the size limits */
    public static Levels of(Environment given) {
        Estimate.requireShape(
                given.agents(), given.values().size(), given.types().size(), given.restrictions());
        return new Levels(new IntegerEnvironment(given));
    }

    public IntegerEnvironment environment() {
        return environment;
    }

    public WeightedMajority weighted() {
        return weighted;
    }

    public FirstBest firstBest() {
        return firstBest;
    }

    /** What the whole job takes, LP included. */
    public Work work() {
        return work;
    }
}
