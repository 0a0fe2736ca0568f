package org.anonvote.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class QuarantineTest {
    private final Quarantine quarantine = new Quarantine(5);

    private boolean otherLaneCanRunBeside(int deaths) throws Exception {
        quarantine.lock(deaths).lock();
        try {
            return CompletableFuture.supplyAsync(() -> {
                        boolean free = quarantine.lock(0).tryLock();
                        if (free) {
                            quarantine.lock(0).unlock();
                        }
                        return free;
                    })
                    .get();
        } finally {
            quarantine.lock(deaths).unlock();
        }
    }

    @Test
    void theLastTriesBeforeAVerdictHaveTheProcessToThemselves() throws Exception {
        assertThat(otherLaneCanRunBeside(2)).isTrue();
        assertThat(otherLaneCanRunBeside(3)).isFalse();
        assertThat(otherLaneCanRunBeside(4)).isFalse();
        assertThat(quarantine.verdict(4)).isEmpty();
        assertThat(quarantine.verdict(5)).get().asString().contains("5 times");
    }

    @Test
    void tooFewTriesToTellWhoIsToBlameAreRefused() {
        assertThatThrownBy(() -> new Quarantine(3))
                .hasMessageContaining("ANONVOTE_MAX_TRIES is 3")
                .hasMessageContaining("at least 4");
    }
}
