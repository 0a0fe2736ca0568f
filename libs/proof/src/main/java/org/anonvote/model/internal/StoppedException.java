package org.anonvote.model.internal;

import org.anonvote.model.Deadline;

/** Unwinds a computation whose deadline has passed. It is no fault, so it carries no stack trace. */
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
