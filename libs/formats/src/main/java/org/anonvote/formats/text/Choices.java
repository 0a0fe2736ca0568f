package org.anonvote.formats.text;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds one of a fixed set of choices, such as an enum's constants, by the word that stands for it in text. */
public final class Choices {
    private Choices() {}

    /** Returns the choice whose key is exactly this name. No choice has a null name. */
    public static <T> Optional<T> named(@Nullable String name, T[] choices, Function<T, String> key) {
        for (T choice : choices) {
            if (key.apply(choice).equals(name)) {
                return Optional.of(choice);
            }
        }
        return Optional.empty();
    }
}
