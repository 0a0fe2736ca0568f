package org.anonvote.solver.internal.engine;

import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * Copies SCIP's shared library out of its jar into the user's cache, since the system can load it only from a file. The
 * copy is made once, and is moved into place atomically, so that processes which start together never load half a file.
 */
final class ScipLibrary {
    /**
     * The start of the cache folder's name. A new build of the library needs a new one, as a copy is checked only by
     * its size.
     */
    private static final String BUILD = "scip-10.0-ortools-9.15.6755";

    private ScipLibrary() {}

    /** Returns the path of the library, after copying it if it is not there yet. */
    static Path extract() throws IOException {
        String system = Platform.isMac() ? "darwin" : Platform.isWindows() ? "win32" : "linux";
        String platform = "ortools-" + system + "-" + Platform.ARCH;
        Path folder = writableCache().resolve(BUILD + "-" + system + "-" + Platform.ARCH);
        Files.createDirectories(folder);
        // SCIP's one dependency outside the system is zlib, which it looks for beside itself.
        copy(platform, Platform.isMac() ? "libz.1.dylib" : Platform.isWindows() ? "zlib1.dll" : "libz.so.1", folder);
        return copy(
                platform,
                Platform.isMac() ? "libscip.10.0.dylib" : Platform.isWindows() ? "libscip.dll" : "libscip.so.10.0",
                folder);
    }

    private static Path copy(String platform, String name, Path folder) throws IOException {
        // The file is in another jar. On the module path a class would look only in its own, and its loader looks in
        // all.
        URL resource = ScipLibrary.class.getClassLoader().getResource(platform + "/" + name);
        if (resource == null) {
            throw new IOException(
                    "com.google.ortools:" + platform + " is not on the class path, or there is none for this platform");
        }
        Path target = folder.resolve(name);
        URLConnection connection = resource.openConnection();
        try (InputStream content = connection.getInputStream()) {
            if (Files.isRegularFile(target) && Files.size(target) == connection.getContentLengthLong()) {
                return target;
            }
            Path partial = Files.createTempFile(folder, name, ".partial");
            try {
                Files.copy(content, partial, StandardCopyOption.REPLACE_EXISTING);
                Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        }
        return target;
    }

    /**
     * Returns anonvote's folder in the user's cache. A user who has none, as in a container, gets a private temporary
     * folder, because someone else could put their own library into a shared one.
     */
    private static Path writableCache() throws IOException {
        String configured = System.getenv("XDG_CACHE_HOME");
        Path cache = (configured == null || configured.isEmpty()
                        ? Path.of(System.getProperty("user.home"), ".cache")
                        : Path.of(configured))
                .resolve("anonvote");
        if (cache.isAbsolute() && (cache.toFile().mkdirs() || Files.isDirectory(cache)) && Files.isWritable(cache)) {
            return cache;
        }
        return Files.createTempDirectory("anonvote-");
    }
}
