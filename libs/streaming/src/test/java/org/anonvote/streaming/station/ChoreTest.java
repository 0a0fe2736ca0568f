package org.anonvote.streaming.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class ChoreTest {
    private static final Duration PAUSE = Duration.ofMillis(2);

    @Test
    void aFailureIsReportedUntilTheErrandWorksAgainAndStoppingFreesIt() {
        AtomicBoolean broken = new AtomicBoolean(true);
        AtomicBoolean closed = new AtomicBoolean();
        Chore chore = new Chore("Sweeping", PAUSE, new Chore.Errand() {
            @Override
            public void run() {
                if (broken.get()) {
                    throw new IllegalStateException("no broom");
                }
            }

            @Override
            public void close() {
                closed.set(true);
            }
        });

        await().untilAsserted(() -> assertThat(chore.trouble()).contains("Sweeping failed: no broom"));
        broken.set(false);
        await().until(() -> chore.trouble().isEmpty());
        assertThat(closed).isFalse();
        chore.stop();

        await().untilTrue(closed);
        assertThat(chore.isAlive()).as("a stop is no death").isTrue();
    }

    @Test
    void anErrorEndsItAndFailsLiveness() {
        Chore chore = new Chore("Sweeping", PAUSE, () -> {
            throw new LinkageError("on purpose");
        });

        await().untilAsserted(() -> assertThat(chore.isAlive()).isFalse());
    }
}
