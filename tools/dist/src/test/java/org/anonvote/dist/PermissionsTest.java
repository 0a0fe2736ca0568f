package org.anonvote.dist;

import static java.nio.file.attribute.PosixFilePermissions.fromString;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class PermissionsTest {
    @Test
    void whatAStrictUmaskMadeIsOpenedToAllButNotWhatItLinksTo(@TempDir Path folder) throws IOException {
        Path tree =
                Files.setPosixFilePermissions(Files.createDirectory(folder.resolve("tree")), fromString("rwxr-x---"));
        Path jar = file(tree.resolve("a.jar"), "rw-r-----");
        Path script = file(tree.resolve("is-ready"), "rwx------");
        Path outside = file(folder.resolve("outside"), "rw-------");
        Files.createSymbolicLink(tree.resolve("link"), outside);

        Permissions.openToAll(tree);

        assertThat(Files.getPosixFilePermissions(tree)).isEqualTo(fromString("rwxr-xr-x"));
        assertThat(Files.getPosixFilePermissions(jar)).isEqualTo(fromString("rw-r--r--"));
        assertThat(Files.getPosixFilePermissions(script)).isEqualTo(fromString("rwxr-xr-x"));
        assertThat(Files.getPosixFilePermissions(outside)).isEqualTo(fromString("rw-------"));
    }

    private static Path file(Path path, String permissions) throws IOException {
        return Files.setPosixFilePermissions(Files.createFile(path), fromString(permissions));
    }
}
