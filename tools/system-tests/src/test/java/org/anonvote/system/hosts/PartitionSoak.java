package org.anonvote.system.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Many jobs on ten hosts under seeded, silent network partitions, compared one by one with an undisturbed run. */
class PartitionSoak {
    @Test
    void noJobIsLostDoubledOrChanged(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
        Enclosure.skipUnlessPossible();

        int status = Enclosure.run(PartitionRun.class, folder);

        assertThat(status)
                .as("the exit status of the run, whose error is printed above and whose logs are in %s", folder)
                .isZero();
    }
}
