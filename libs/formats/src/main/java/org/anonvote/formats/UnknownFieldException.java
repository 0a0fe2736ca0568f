package org.anonvote.formats;

import org.anonvote.model.InvalidInputException;

/** A job that asks for something that this release does not know. It must fail, as any answer would be to less. */
public final class UnknownFieldException extends InvalidInputException {
    private final int index;

    UnknownFieldException(int index, String place) {
        super(place, "the worker does not know this field of the job", "Upgrade the workers, and submit it again.");
        this.index = index;
    }

    /** The job's position in its batch. */
    public int index() {
        return index;
    }
}
