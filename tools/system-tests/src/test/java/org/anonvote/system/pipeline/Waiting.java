package org.anonvote.system.pipeline;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.Callable;
import org.anonvote.system.harness.Api;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ThrowingRunnable;

/** Waits on a condition, through the errors of services that are restarting. */
final class Waiting {
    private Waiting() {}

    static void until(Callable<Boolean> condition) {
        patiently().until(condition);
    }

    /** A time-out then says what was seen last. */
    static void untilAsserted(ThrowingRunnable assertion) {
        patiently().untilAsserted(assertion);
    }

    private static ConditionFactory patiently() {
        return await().atMost(Api.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .ignoreExceptions();
    }
}
