package org.anonvote.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    @ParameterizedTest
    @ValueSource(strings = {"1b4c325", "0280337"})
    void allThatAReleaseOfferedIsStillThere(String release) throws IOException {
        List<String> released = Files.readAllLines(Path.of("../../testdata/release", release, "java-api.txt"));

        assertThat(released).isNotEmpty();
        assertThat(PublicApi.noLongerTrue(released))
                .as("what programs written against %s rely on, and is no longer so", release)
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
