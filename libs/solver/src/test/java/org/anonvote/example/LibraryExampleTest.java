package org.anonvote.example;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class LibraryExampleTest {
    @Test
    void solvesThePapersExample() {
        assertThat(LibraryExample.run()).isEqualTo("811659931/167000000 1 true");
    }

    @Test
    void isWhatTheManualAndTheJavadocShow() throws IOException {
        String source = Files.readString(Path.of("src/test/java/org/anonvote/example/LibraryExample.java"));
        String body =
                source.substring(source.indexOf("        Environment committee"), source.indexOf("        return"));

        assertThat(Files.readString(Path.of("../../docs/reference/library.md"))).containsIgnoringWhitespaces(body);
        assertThat(Files.readString(Path.of("src/main/java/org/anonvote/solver/Solver.java"))
                        .replace("\n *", "\n"))
                .containsIgnoringWhitespaces(body);
    }
}
