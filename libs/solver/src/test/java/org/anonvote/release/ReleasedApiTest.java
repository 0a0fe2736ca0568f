package org.anonvote.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** It lives in this module so as to see only the classes that come with {@code anonvote-solver}. */
class ReleasedApiTest {
    public interface Released {
        List<String> names(int limit);
    }

    public interface WithADefault extends Released {
        default int size() {
            return 0;
        }
    }

    public interface WithAnAbstractMethod extends Released {
        int size();
    }

    public interface WithAnotherItemType {
        List<Integer> names(int limit);
    }

    public interface WithACheckedException {
        List<String> names(int limit) throws IOException;
    }

    @Test
    void allThatTheReleaseOfferedIsStillThere() throws IOException {
        List<String> released = Files.readAllLines(Path.of("../../testdata/release/java-api.txt"));

        Set<String> current = released.stream()
                .map(fact -> fact.split(" ")[0])
                .distinct()
                .flatMap(PublicApi::facts)
                .collect(Collectors.toSet());

        assertThat(released)
                .isNotEmpty()
                .filteredOn(fact -> !current.contains(fact))
                .as("what programs written against the release rely on, and is no longer so")
                .isEmpty();
    }

    @Test
    void onlyAChangeThatBreaksAProgramTakesAFactAway() {
        assertThat(lost(WithADefault.class)).isEmpty();
        assertThat(lost(WithAnAbstractMethod.class)).singleElement().asString().startsWith("can be extended");
        assertThat(lost(WithAnotherItemType.class)).contains("has List<String> names(int)");
        assertThat(lost(WithACheckedException.class)).contains("has List<String> names(int)");
    }

    private static List<String> lost(Class<?> changed) {
        List<String> kept = PublicApi.facts(changed).toList();
        return PublicApi.facts(Released.class)
                .filter(fact -> !kept.contains(fact))
                .toList();
    }
}
