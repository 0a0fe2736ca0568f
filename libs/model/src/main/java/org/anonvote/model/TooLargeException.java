package org.anonvote.model;

import org.jspecify.annotations.Nullable;

/** Input that is well formed, but past a stated limit. */
public final class TooLargeException extends InvalidInputException {
    public TooLargeException(String place, String problem, String fix) {
        super(place, problem, fix);
    }

    private TooLargeException(String place, String context, @Nullable String value, String problem, String fix) {
        super(place, context, value, problem, fix);
    }

    @Override
    public TooLargeException at(String place, String context, @Nullable String value) {
        return new TooLargeException(place, context, value, problem(), fix());
    }
}
