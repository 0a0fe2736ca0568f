package org.anonvote.system.pipeline;

import org.junit.jupiter.api.Test;

/** The one crash that every build tries. {@link CrashSoak} has those of the other parts. */
class CrashIT extends CrashFixture {
    @Test
    void anotherWorkerTakesOverFromOneThatIsKilled() {
        startAndReachTheMiddle("worker-killed");
        stack.child("worker-1").killAndHold();

        assertEndsUndisturbed("worker-killed");
    }
}
