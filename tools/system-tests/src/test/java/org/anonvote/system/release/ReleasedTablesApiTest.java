package org.anonvote.system.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.anonvote.release.PublicApi;
import org.junit.jupiter.api.Test;

/** The readers of tables do not come with {@code anonvote-solver}, so its {@code ReleasedApiTest} cannot see them. */
class ReleasedTablesApiTest {
    @Test
    void allThatTheSecondReleaseOfferedIsStillThere() throws IOException {
        List<String> released = Files.readAllLines(Path.of("../../testdata/release/0280337/tables-api.txt"));

        assertThat(released).isNotEmpty();
        assertThat(PublicApi.noLongerTrue(released))
                .as("what programs written against the release rely on, and is no longer so")
                .isEmpty();
    }
}
