package org.anonvote.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.anonvote.stack.host.Folders;
import org.anonvote.stack.host.Ports;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Processes;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.api.Test;

/** The unpacked archive starts a whole pipeline of its own, for a user who has nothing but Java. */
class ArchiveSoak extends ArchiveFixture {
    @Test
    void itRunsThePapersExampleOnTheJavaOfTheBuild() throws IOException {
        runsAsAnOrdinaryUser(Path.of(System.getProperty("java.home")), "C");
    }

    @Test
    void itRunsThePapersExampleOnJava25() throws IOException {
        Path jvms = Path.of("/usr/lib/jvm");
        assumeFalse(Files.notExists(jvms), "No other Java is installed");
        try (Stream<Path> homes = Files.list(jvms)) {
            Path java25 = homes.filter(home -> home.getFileName().toString().contains("25"))
                    .findFirst()
                    .orElseGet(() -> abort("Java 25 is not installed"));
            runsAsAnOrdinaryUser(java25, "tr_TR.UTF-8");
        }
    }

    /** In a folder that is not ASCII, with no home and no Maven, and under a locale that is plain or not installed. */
    private static void runsAsAnOrdinaryUser(Path java, String locale) throws IOException {
        String script = """
                data=$(printf 'donn\\303\\251es %s' "$LC_ALL") && mkdir "$data" && ln -s "$data" "data-$LC_ALL"
                exec ./vote run "$1/examples/paper.json" --data-dir "$data" --port "$2"
                """;
        List<Object> words = new ArrayList<>();
        if (Folders.userId() == 0) {
            words.addAll(List.of(Product.programOrSkip("setpriv"), "--reuid=65534", "--regid=65534", "--clear-groups"));
        }
        words.addAll(List.of(
                "env", "-i", "PATH=/usr/bin:/bin", "JAVA_HOME=" + java, "LC_ALL=" + locale, "HOME=" + temporary));
        words.addAll(List.of("sh", "-c", script, "sh", unpacked, Ports.anyFree()));

        Command.Outcome outcome = Command.of(words.toArray()).in(temporary).run();

        assertThat(outcome.output()).contains("10491/4000", "811659931/167000000", "9937/2000");
        assertThat(outcome.err()).doesNotContainIgnoringCase("warning");
        assertThat(Processes.of(temporary.resolve("data-" + locale))).isEmpty();
    }
}
