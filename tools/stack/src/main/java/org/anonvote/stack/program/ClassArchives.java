package org.anonvote.stack.program;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.anonvote.stack.host.DataFolder;

/**
 * The classes that each JVM of the stack loads, parsed and ready to map, which saves a third of its start. A JVM writes
 * them as it exits, and ignores an archive that does not suit it. They lie in the package, and so go when it is replaced.
 */
public final class ClassArchives {
    private static final String QUIET = "-Xlog:cds*=off";

    private final Path folder;
    private final Path drafts;
    private final boolean recording;
    private final Set<String> recorded = new HashSet<>();

    /** @param record whether to have the missing ones written, if this JVM and this package allow it */
    public ClassArchives(Path home, DataFolder data, boolean record) {
        Path lib = home.toAbsolutePath().resolve("lib");
        // An archive suits one JVM and one path.
        int suits = List.of(System.getProperty("java.home"), Runtime.version().toString(), lib.toString())
                .hashCode();
        folder = lib.resolve("classes-" + Integer.toHexString(suits));
        drafts = data.scratch();
        recording = record
                && Files.isWritable(lib)
                && System.getProperty("java.vm.info", "").contains("sharing");
    }

    /** For the next JVM of this kind. Only the first of a kind records. */
    public List<String> options(String kind) {
        String file = kind + ".jsa";
        if (Files.exists(folder.resolve(file))) {
            return List.of("-XX:SharedArchiveFile=" + folder.resolve(file), QUIET);
        }
        return recording && recorded.add(file)
                ? List.of("-XX:ArchiveClassesAtExit=" + drafts.resolve(file), QUIET)
                : List.of();
    }

    public boolean isRecording() {
        return !recorded.isEmpty();
    }

    /** Call it once the JVMs have ended. One that wrote no archive gets an empty one, so that no later run tries again. */
    public void keep() throws IOException {
        for (String file : recorded) {
            Files.createDirectories(folder);
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
            Path draft = Files.createTempFile(folder, ".draft-", "");
            try {
                if (Files.exists(drafts.resolve(file))) {
                    Files.move(drafts.resolve(file), draft, StandardCopyOption.REPLACE_EXISTING);
                }
                Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString("rw-r--r--"));
                // A JVM trusts what it maps, so a power cut must not leave half of it.
                try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                    channel.force(true);
                }
                Files.move(draft, folder.resolve(file), StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        }
    }
}
