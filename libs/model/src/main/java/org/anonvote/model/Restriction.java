package org.anonvote.model;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** An option of an environment that narrows the rules among which the cardinal welfare is the best. */
public enum Restriction {
    /** Reform when someone is for and nobody against, and keep the status quo in the mirror case. */
    RESPECT_UNANIMITY("respectUnanimity"),

    /** Every type expects at least what the best majority rule gives it. */
    HARM_NO_TYPE("harmNoType"),

    /** Reform is never less likely when one report moves to a value of a higher sign. */
    MONOTONE("monotone");

    private final String key;

    Restriction(String key) {
        this.key = key;
    }

    /** The option's name in documents. */
    public String key() {
        return key;
    }

    /** A copy that cannot change, in the order of declaration. */
    static Set<Restriction> ordered(Set<Restriction> restrictions) {
        return restrictions.isEmpty() ? Set.of() : Collections.unmodifiableSet(EnumSet.copyOf(restrictions));
    }
}
