package org.anonvote.system.hosts;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.Callable;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ThrowingRunnable;

/** Waits on a condition, through the errors of hosts that are finding each other again. */
final class Patience {
    /** After a cut, TCP may not send again for as long as the cut lasted, and a lost job is missed only in minutes. */
    static final Duration LIMIT = Duration.ofMinutes(5);

    private Patience() {}

    static void until(String what, Callable<Boolean> condition) {
        patiently(what).until(condition);
    }

    /** A time-out then says what was seen last. */
    static void untilAsserted(String what, ThrowingRunnable assertion) {
        patiently(what).untilAsserted(assertion);
    }

    private static ConditionFactory patiently(String what) {
        return await(what)
                .atMost(LIMIT)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(500))
                .dontCatchUncaughtExceptions()
                .ignoreExceptions();
    }
}
