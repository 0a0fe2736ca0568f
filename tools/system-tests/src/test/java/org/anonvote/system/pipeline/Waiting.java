package org.anonvote.system.pipeline;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.Callable;
import org.anonvote.system.harness.Api;

/** Waits on a condition, through the errors of services that are restarting. */
final class Waiting {
    private Waiting() {}

    static void until(Callable<Boolean> condition) {
        await().atMost(Api.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .ignoreExceptions()
                .until(condition);
    }
}
