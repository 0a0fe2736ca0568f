package org.anonvote.model.internal.program;

import org.anonvote.model.Restriction;

/** Says which part states each restriction. This is the one place that names them. */
public final class ProgramParts {
    private ProgramParts() {}

    public static ProgramPart of(Restriction restriction) {
        return switch (restriction) {
            case RESPECT_UNANIMITY -> new Unanimity.UnanimityPart();
            case HARM_NO_TYPE -> new NoHarm();
            case MONOTONE -> new Monotonicity.MonotonicityPart();
        };
    }
}
