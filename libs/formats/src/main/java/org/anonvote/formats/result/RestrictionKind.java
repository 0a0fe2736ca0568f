package org.anonvote.formats.result;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.model.Environment;

/** The options of an environment that narrow the rules among which the cardinal one is best. */
public enum RestrictionKind {
    RESPECT_UNANIMITY("respectUnanimity", "respects unanimity", Environment::respectUnanimity);

    private final String key;
    private final String phrase;

    @SuppressWarnings("ImmutableEnumChecker") // A method reference has no state.
    private final Predicate<Environment> inForce;

    RestrictionKind(String key, String phrase, Predicate<Environment> inForce) {
        this.key = key;
        this.phrase = phrase;
        this.inForce = inForce;
    }

    /** Its name in documents. */
    public String key() {
        return key;
    }

    public static List<RestrictionKind> of(Environment environment) {
        return Stream.of(values())
                .filter(kind -> kind.inForce.test(environment))
                .toList();
    }

    /** What follows "rule" to name them, as in " that respects unanimity". Empty if there are none. */
    public static String clause(List<RestrictionKind> kinds) {
        String listed = kinds.stream().map(kind -> kind.phrase).collect(Collectors.joining(", "));
        return kinds.isEmpty() ? "" : " that " + listed.replaceFirst(", ([^,]*)$", " and $1");
    }
}
