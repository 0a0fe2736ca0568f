package org.anonvote.stack.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
    @TempDir
    Path given;

    @Test
    void aFolderWithOtherFilesKeepsItsPermissionsAndGetsAPrivateOneInside() throws IOException {
        Files.createFile(given.resolve("thesis.tex"));
        Files.setPosixFilePermissions(given, PosixFilePermissions.fromString("rwxr-xr-x"));

        try (DataFolder folder = DataFolder.claim(given, 1234)) {
            assertThat(folder.path()).isEqualTo(given.toRealPath().resolve("anonvote-data"));
            assertThat(Files.getPosixFilePermissions(given)).hasSize(7);
            assertThat(Files.getPosixFilePermissions(folder.path())).hasSize(3);
            assertThat(DataFolder.portOfHolder(given)).hasValue(1234);
        }
    }

    @Test
    void theRecordOfADeadHolderHoldsNothing() throws IOException {
        DataFolder.claim(given, 1234).close();
        Files.writeString(given.resolve("owner"), ProcessHandle.current().pid() + " 1234\n");

        assertThat(DataFolder.portOfHolder(given)).isEmpty();
        DataFolder.claim(given, 1234).close();
    }

    @Test
    void aFileIsNoDataFolder() throws IOException {
        Path file = Files.createFile(given.resolve("file"));

        assertThatThrownBy(() -> DataFolder.claim(file, 1234))
                .hasMessageContaining("is not a folder. Give another with --data-dir");
    }

    @Test
    void aRememberedPortIsKeptUntilSomethingElseTakesIt() throws IOException {
        List<String> notices = new ArrayList<>();
        try (DataFolder folder = DataFolder.claim(given, 1234);
                ServerSocket other = new ServerSocket()) {
            int port = new Ports(folder, 1234, notices::add).of("broker");
            assertThat(new Ports(folder, 1234, notices::add).of("broker")).isEqualTo(port);

            other.bind(Ports.address(port));

            assertThat(new Ports(folder, 1234, notices::add).of("broker")).isNotEqualTo(port);
            assertThat(notices).singleElement().asString().contains("Port " + port + " is taken");
        }
    }
}
