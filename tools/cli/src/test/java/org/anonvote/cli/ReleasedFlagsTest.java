package org.anonvote.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReleasedFlagsTest {
    private static final Pattern OPTION_NAMES = Pattern.compile("(?m)^ {2,6}(-\\S+, )*-\\S+");
    private static final Pattern FLAG = Pattern.compile("(?<= )-[\\w-]+=?");

    /** A flag that takes a value is listed with an equals sign, so it may neither lose its value nor gain one. */
    @ParameterizedTest
    @ValueSource(strings = {"1b4c325", "0280337"})
    void everyReleasedCommandStillOffersEveryFlag(String release) throws IOException {
        List<String> released = Files.readAllLines(Path.of("../../testdata/release", release, "flags.txt"));

        List<String> offered = released.stream()
                .map(line -> line.replaceFirst(" ?-.*", ""))
                .distinct()
                .flatMap(ReleasedFlagsTest::flags)
                .toList();

        assertThat(released).isNotEmpty().isSubsetOf(offered);
    }

    private static Stream<String> flags(String command) {
        return OPTION_NAMES
                .matcher(Ran.anonvote((command + " --help").strip().split(" ")).output())
                .results()
                .flatMap(names -> FLAG.matcher(names.group()).results())
                .map(MatchResult::group)
                .map(flag -> (command + " " + flag).strip());
    }
}
