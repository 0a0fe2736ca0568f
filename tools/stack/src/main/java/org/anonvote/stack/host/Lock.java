package org.anonvote.stack.host;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A lock on a file. The system drops it when its process dies, so it is never stale. */
public final class Lock implements AutoCloseable {
    /** Closing any channel to a file drops the whole process's locks on it, so a held file is never opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private Lock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    static Optional<Lock> exclusive(Path file) {
        return attempt(file, false);
    }

    static Optional<Lock> shared(Path file) {
        return attempt(file, true);
    }

    private static Optional<Lock> attempt(Path file, boolean shared) {
        if (!HELD.add(file)) {
            return Optional.empty();
        }
        try {
            FileChannel channel = FileChannel.open(
                    file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
            FileLock granted = channel.tryLock(0, Long.MAX_VALUE, shared);
            Lock lock = new Lock(file, channel);
            if (granted == null) {
                lock.close();
                return Optional.empty();
            }
            return Optional.of(lock);
        } catch (IOException e) {
            HELD.remove(file);
            throw new StackException("Cannot lock " + file + ": " + Folders.reason(e) + ".", e);
        }
    }

    @Override
    public synchronized void close() {
        if (channel.isOpen()) {
            try {
                channel.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                HELD.remove(file);
            }
        }
    }
}
