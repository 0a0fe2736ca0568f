package org.anonvote.aggregator.database;

import jakarta.inject.Singleton;
import java.time.Duration;
import org.flywaydb.core.Flyway;

/** Runs Flyway, whose lock ends with its transaction and so works through a pooler. One thread calls this. */
@Singleton
final class Migrations {
    private final Flyway flyway;
    private final ReadTimeout readTimeout;

    /** A long migration looks like a silent server, so a try that may have run out of time doubles it for the next. */
    private Duration patience = Silence.LONGEST;

    Migrations(Flyway flyway, ReadTimeout readTimeout) {
        this.flyway = flyway;
        this.readTimeout = readTimeout;
    }

    void apply() {
        long start = System.nanoTime();
        readTimeout.set(patience);
        try {
            // Only migrating takes the lock, with which an aggregator that is cut off would keep others from starting.
            if (flyway.info().pending().length > 0) {
                flyway.migrate();
            } else {
                flyway.validate();
            }
        } catch (RuntimeException e) {
            if (System.nanoTime() - start >= patience.toNanos()) {
                patience = patience.multipliedBy(2);
            }
            throw e;
        } finally {
            readTimeout.set(Silence.LONGEST);
        }
    }
}
