package org.anonvote.stack.host;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.stream.Stream;

/** The user's own folders, and the few file operations that the JDK lacks. */
public final class Folders {
    private Folders() {}

    public static Path defaultData() {
        return userFolder("XDG_DATA_HOME", ".local/share");
    }

    /** For what can be made again. A user without a writable home gets one among the temporary files. */
    public static Path cache() {
        try {
            return createPrivate(userFolder("XDG_CACHE_HOME", ".cache"));
        } catch (IOException noHome) {
            Path fallback = Path.of(System.getProperty("java.io.tmpdir"), "anonvote-cache-" + userId());
            try {
                return createPrivate(requireNotForeign(fallback));
            } catch (IOException e) {
                throw new StackException(
                        "Cannot use " + fallback + " as a cache: " + reason(e)
                                + ". Set XDG_CACHE_HOME to a folder that you can write.",
                        e);
            }
        }
    }

    public static long userId() {
        return new UnixSystem().getUid();
    }

    public static long ownerId(Path path) throws IOException {
        return ((Number) Files.getAttribute(path, "unix:uid", LinkOption.NOFOLLOW_LINKS)).longValue();
    }

    /** Readers, and a start after a power cut, see the old text or the new, never a part. Only the user may read it. */
    public static void write(Path file, String text) throws IOException {
        Path draft = Files.createTempFile(file.getParent(), ".draft-", "");
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            ByteBuffer bytes = StandardCharsets.UTF_8.encode(text);
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
            channel.force(true);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    public static void delete(Path tree) throws IOException {
        if (Files.exists(tree)) {
            try (Stream<Path> paths = Files.walk(tree)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(path);
                }
            }
        }
    }

    /** The cause in words: the JDK's commonest file errors give only the path. */
    public static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied for " + e.getMessage();
        } else if (e instanceof FileAlreadyExistsException) {
            return e.getMessage() + " is not a folder";
        } else if (e instanceof NoSuchFileException) {
            return e.getMessage() + " does not exist";
        }
        return String.valueOf(e.getMessage());
    }

    static Path createPrivate(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        return folder.toRealPath();
    }

    /** Programs are run from the cache, so one that somebody else laid out in a shared place is refused. */
    private static Path requireNotForeign(Path folder) throws IOException {
        Files.createDirectories(folder);
        if (ownerId(folder) != userId()) {
            throw new FileSystemException(null, null, "it belongs to another user");
        }
        return folder;
    }

    private static Path userFolder(String variable, String underHome) {
        String base = System.getenv().getOrDefault(variable, "");
        String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
        return (base.isEmpty() ? Path.of(home, underHome) : Path.of(base)).resolve("anonvote");
    }
}
