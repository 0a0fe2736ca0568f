package org.anonvote.system.deploy;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked outside the checkout into a path with spaces, and called through a link. */
abstract class ArchiveFixture {
    static final String VERSION = System.getProperty("anonvote.version");

    @TempDir
    static Path temporary;

    static Path unpacked;
    static Path link;

    @BeforeAll
    static void unpack() throws IOException {
        Path archive;
        try (Stream<Path> built = Files.list(Product.HOME.getParent())) {
            archive = built.filter(
                            file -> file.getFileName().toString().matches("anonvote-" + VERSION + "-.*\\.tar\\.gz"))
                    .findFirst()
                    .orElseGet(() -> abort("A quick build makes no archive"));
        }
        Files.setPosixFilePermissions(temporary, PosixFilePermissions.fromString("rwxrwxrwx"));
        Path folder = Files.createDirectory(temporary.resolve("my programs"));
        Command.of("tar", "xzf", archive, "-C", folder).run().output();
        unpacked = folder.resolve("anonvote-" + VERSION);
        link = Files.createSymbolicLink(temporary.resolve("vote"), temporary.relativize(unpacked.resolve("anonvote")));
    }
}
