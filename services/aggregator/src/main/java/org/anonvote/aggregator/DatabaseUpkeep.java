package org.anonvote.aggregator;

import jakarta.inject.Singleton;
import java.time.Duration;
import org.anonvote.aggregator.batch.BatchGauges;
import org.anonvote.aggregator.database.Database;
import org.anonvote.aggregator.result.Purge;
import org.anonvote.aggregator.summary.Rollups;
import org.anonvote.streaming.Backoff;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The work that no request and no record waits for. Any number of replicas may do it at once. */
@Singleton
final class DatabaseUpkeep {
    private static final Logger LOG = LoggerFactory.getLogger(DatabaseUpkeep.class);

    /** The longer this is, the more results share one write of a rollup, and the more a summary has to catch up. */
    private static final Duration PAUSE = Duration.ofSeconds(2);

    private final Database database;
    private final Rollups rollups;
    private final Purge purge;
    private final BatchGauges backlog;
    private final Thread thread = new Thread(this::run, "anonvote-upkeep");
    private volatile boolean stopped;

    DatabaseUpkeep(Database database, Rollups rollups, Purge purge, BatchGauges backlog) {
        this.database = database;
        this.rollups = rollups;
        this.purge = purge;
        this.backlog = backlog;
    }

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    void stop() {
        stopped = true;
        thread.interrupt();
    }

    boolean isAlive() {
        return stopped || thread.isAlive();
    }

    private void run() {
        Backoff backoff = new Backoff(LOG, "Keeping up the database");
        try {
            while (!stopped) {
                try {
                    database.migrate();
                    backlog.measure();
                    rollups.catchUp();
                    boolean more = purge.step();
                    database.requireWritable();
                    backoff.succeeded();
                    Thread.sleep(more ? 0 : PAUSE.toMillis());
                } catch (RuntimeException e) {
                    backoff.failed(e);
                }
            }
        } catch (InterruptedException e) {
            LOG.debug("Stopped keeping up the database");
        }
    }
}
