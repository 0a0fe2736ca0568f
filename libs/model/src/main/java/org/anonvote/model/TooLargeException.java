package org.anonvote.model;

/** Input that is well formed, but past a stated limit. */
public final class TooLargeException extends InvalidInputException {
    public TooLargeException(String place, String problem, String fix) {
        super(place, problem, fix);
    }
}
