package org.anonvote.aggregator.api;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.anonvote.http.Refusal;

/** So much of something that requests share. One that finds too little left waits briefly, and is then sent away. */
public final class Budget {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final Semaphore left;
    private final String work;

    /** @param work what the budget is for, in the plural */
    public Budget(int total, String work) {
        this.left = new Semaphore(total, true);
        this.work = work;
    }

    /** Holds {@code amount} while the action runs. */
    public void spend(int amount, Runnable action) {
        spendOn(amount, () -> {
            action.run();
            return true;
        });
    }

    /** Holds {@code amount} while the value is made. */
    public <T> T spendOn(int amount, Supplier<T> value) {
        if (!take(amount)) {
            throw Refusal.unavailable("The server is busy with other " + work, "Try again shortly.");
        }
        try {
            return value.get();
        } finally {
            left.release(amount);
        }
    }

    private boolean take(int amount) {
        try {
            return amount == 0 || left.tryAcquire(amount, PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
