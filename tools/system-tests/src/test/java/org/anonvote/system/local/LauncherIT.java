package org.anonvote.system.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When the launcher builds. A script stands for Maven here; the product that it "builds" echoes its input. */
class LauncherIT {
    private static final String MAVEN = """
            #!/bin/sh
            echo build >> builds
            echo "Maven's output: $(cat)"
            [ -e broken ] && exit 1
            product=tools/dist/target/anonvote
            mkdir -p $product/lib
            printf '#!/bin/sh\\necho "$1"; cat' > $product/anonvote
            chmod +x $product/anonvote
            touch $product/lib/anonvote.jar
            """;

    @TempDir
    Path temporary;

    private Path checkout;
    private Path source;

    @BeforeEach
    void layOutACheckout() throws IOException {
        checkout = temporary.resolve("a checkout");
        for (String file : List.of("anonvote", "tools/dist/src/main/sh/locale.sh")) {
            Files.createDirectories(checkout.resolve(file).getParent());
            Files.copy(Product.CHECKOUT.resolve(file), checkout.resolve(file));
        }
        source =
                Files.createDirectories(checkout.resolve("libs/model/src/main")).resolve("Source.java");
        Files.createFile(source);
        Files.setPosixFilePermissions(
                Files.writeString(temporary.resolve("mvn"), MAVEN), PosixFilePermissions.fromString("rwx------"));
    }

    @Test
    void twoFirstUsesAtOnceBuildOnceAndKeepTheirInputAndOutputForTheCommand() {
        try (Command.Running one = launcher("an argument").input("one").start();
                Command.Running two = launcher("another").input("two").start()) {
            assertThat(one.awaitExit().output()).isEqualTo("an argument\none");
            assertThat(two.awaitExit().output()).isEqualTo("another\ntwo");
            assertThat(one.err() + two.err()).containsOnlyOnce("Maven's output");
        }
    }

    @Test
    void itBuildsAgainOnlyWhenASourceHasChanged() throws IOException {
        launcher("first").run().output();
        assertThat(launcher("unchanged").run().err()).isEmpty();

        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));

        assertThat(launcher("changed").run().err()).contains("Building");
        assertThat(checkout.resolve("builds")).content().hasLineCount(2);
    }

    @Test
    void anOldProductIsNotRunWhenTheBuildFails() throws IOException {
        launcher("first").run().output();
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));
        Files.createFile(checkout.resolve("broken"));

        Command.Outcome outcome = launcher("second").run();

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains("The build failed");
    }

    private Command launcher(String argument) {
        return Command.of(checkout.resolve("anonvote"), argument)
                .variable("PATH", temporary + ":" + System.getenv("PATH"));
    }
}
