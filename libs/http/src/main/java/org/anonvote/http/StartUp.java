package org.anonvote.http;

import io.quarkus.runtime.configuration.ConfigurationException;
import java.util.function.Supplier;

/** A bad setting is the operator's to mend, so it stops a service with its message alone. */
public final class StartUp {
    private StartUp() {}

    /** Quarkus prints a {@link ConfigurationException}, unlike others, without a stack trace. */
    public static <T> T checked(Supplier<T> fromSettings) {
        try {
            return fromSettings.get();
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw new ConfigurationException(e.getMessage());
        }
    }
}
