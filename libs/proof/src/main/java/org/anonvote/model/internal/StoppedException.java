package org.anonvote.model.internal;

import org.anonvote.model.Deadline;

/** Unwinds a computation whose deadline has passed. */
public final class StoppedException extends RuntimeException {
    private StoppedException() {
        super("the deadline has passed", null, false, false);
    }

    public static void throwIfPassed(Deadline deadline) {
        if (deadline.hasPassed()) {
            throw new StoppedException();
        }
    }
}
