package org.anonvote.streaming;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;
import org.slf4j.event.Level;
import org.slf4j.event.SubstituteLoggingEvent;
import org.slf4j.helpers.SubstituteLogger;

class TroubleTest {
    @Test
    void eachNewCauseIsLoggedOnce() {
        Queue<SubstituteLoggingEvent> events = new ArrayDeque<>();
        Trouble trouble = new Trouble(new SubstituteLogger("test", events, false), "Storing");

        List.of("No answer in 3001 ms", "No answer in 3002 ms", "Not authorized", "Not authorized")
                .forEach(cause -> trouble.failed(new IOException(cause)));

        assertThat(events)
                .filteredOn(event -> event.getLevel() == Level.WARN)
                .extracting(event -> event.getArgumentArray()[1])
                .containsExactly("No answer in 3001 ms", "Not authorized");
        assertThat(trouble.report()).contains("Storing failed: Not authorized");
        trouble.ended();
        assertThat(trouble.report()).isEmpty();
    }

    @Test
    void aDescriptionReachesTheRootCauseOnOneLineWithoutPasswords() {
        Exception root = new IOException("Cannot reach\n  jdbc:postgresql://db/x?password=hunter2&ssl=true.");

        assertThat(Trouble.describe(new IllegalStateException("Not stored", new ExecutionException(root))))
                .isEqualTo("Not stored: Cannot reach jdbc:postgresql://db/x?password=***&ssl=true");
    }
}
