package org.anonvote.model;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Says when a solve must stop. It is asked often, and from several threads. */
@FunctionalInterface
public interface Deadline {
    boolean hasPassed();

    static Deadline never() {
        return () -> false;
    }

    /** Passes once {@code limit} has gone by, counted from now. */
    static Deadline after(Duration limit) {
        long start = System.nanoTime();
        long nanos = TimeUnit.NANOSECONDS.convert(limit);
        return () -> System.nanoTime() - start >= nanos;
    }

    /** Also passes as soon as {@code cancelled} says so. */
    default Deadline or(BooleanSupplier cancelled) {
        return () -> hasPassed() || cancelled.getAsBoolean();
    }
}
