package org.anonvote.stack.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** The folder that holds all of a stack's state: private to its user, and held by one stack at a time. */
public final class DataFolder implements AutoCloseable {
    private static final String LOCK = "anonvote.lock";
    private static final String OWNER = "owner";

    private final Path path;
    private final Lock lock;
    private final String mark;

    private DataFolder(Path path, Lock lock, String mark) {
        this.path = path;
        this.lock = lock;
        this.mark = mark;
    }

    /** Takes the folder for a stack on {@code port}, creating it if need be. */
    public static DataFolder claim(Path given, int port) {
        try {
            Path path = Folders.createPrivate(locate(given));
            Lock lock = Lock.exclusive(path.resolve(LOCK)).orElseThrow(() -> inUse(path));
            try {
                Folders.write(path.resolve(OWNER), ProcessHandle.current().pid() + " " + port + "\n");
                Files.createDirectories(path.resolve("logs"));
                return new DataFolder(path, lock, markOf(path));
            } catch (IOException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw new StackException(
                    "Cannot use " + given + " as the data folder: " + Folders.reason(e)
                            + ". Give another with --data-dir.",
                    e);
        }
    }

    /** The port of the stack that holds this folder now, if one does. */
    public static OptionalInt portOfHolder(Path given) {
        try {
            Path path = locate(given).toRealPath();
            List<String> owner = owner(path);
            if (owner.isEmpty()) {
                return OptionalInt.empty();
            }
            Optional<Lock> free = Lock.shared(path.resolve(LOCK));
            free.ifPresent(Lock::close);
            return free.isPresent() ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(owner.get(1)));
        } catch (IOException noFolder) {
            return OptionalInt.empty();
        }
    }

    /** Whether the last stack in this folder died without closing it, and none holds it now. */
    public static boolean isAbandoned(Path given) {
        try {
            return !owner(locate(given)).isEmpty() && portOfHolder(given).isEmpty();
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** A folder with other things in it, such as a home, is not ours to make private: use one inside it. */
    private static Path locate(Path given) throws IOException {
        if (!Files.isDirectory(given)) {
            return given;
        }
        try (Stream<Path> entries = Files.list(given)) {
            boolean ours = entries.findAny().isEmpty() || Files.exists(given.resolve(LOCK));
            return ours ? given : given.resolve("anonvote-data");
        }
    }

    private static InUseException inUse(Path path) {
        List<String> owner = owner(path);
        String who = owner.isEmpty() ? "" : " (process " + owner.get(0) + ", port " + owner.get(1) + ")";
        return new InUseException("The data folder " + path + " is in use by another anonvote" + who
                + ". Stop that one, or give this one its own --data-dir and --port.");
    }

    /** The holder's process id and port; empty when it has not written them yet. */
    private static List<String> owner(Path path) {
        try {
            String text = Files.readString(path.resolve(OWNER)).strip();
            return text.matches("\\d+ \\d{1,5}") ? List.of(text.split(" ", 2)) : List.of();
        } catch (IOException absent) {
            return List.of();
        }
    }

    public Path path() {
        return path;
    }

    /** For temporary files, such as uploads: private here, and cleared at the next start whatever has crashed. */
    public Path scratch() {
        return path.resolve("tmp");
    }

    public Path resolve(String name) {
        return path.resolve(name);
    }

    /**
     * A word for the command line of every process that works in this folder. It is made of the folder's device and
     * inode, so it follows a move, and a copy gets another.
     */
    public String mark() {
        return mark;
    }

    public static String markOf(Path folder) throws IOException {
        Object inode = Files.readAttributes(folder, BasicFileAttributes.class).fileKey();
        return "anonvote-" + String.valueOf(inode).replaceAll("[^0-9a-z]", "") + "-stack";
    }

    @Override
    public void close() {
        path.resolve(OWNER).toFile().delete();
        lock.close();
    }
}
