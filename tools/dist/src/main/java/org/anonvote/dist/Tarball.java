package org.anonvote.dist;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;

/** A folder as a .tar.gz that anybody can read and run, whoever built it and under whatever umask. */
final class Tarball {
    private Tarball() {}

    static void write(Path folder, String topName, Path file) throws IOException {
        GzipParameters gzip = new GzipParameters();
        gzip.setCompressionLevel(Deflater.BEST_SPEED); // Jars are compressed already.
        try (Stream<Path> paths = Files.walk(folder);
                TarArchiveOutputStream tar = new TarArchiveOutputStream(
                        new GzipCompressorOutputStream(new BufferedOutputStream(Files.newOutputStream(file)), gzip))) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (Path path : paths.sorted().toList()) {
                tar.putArchiveEntry(entry(
                        path, Path.of(topName).resolve(folder.relativize(path)).toString()));
                if (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
                    Files.copy(path, tar);
                }
                tar.closeArchiveEntry();
            }
        }
    }

    private static TarArchiveEntry entry(Path path, String name) throws IOException {
        if (Files.isSymbolicLink(path)) {
            TarArchiveEntry link = new TarArchiveEntry(name, TarConstants.LF_SYMLINK);
            link.setLinkName(Files.readSymbolicLink(path).toString());
            return link;
        }
        if (Files.isDirectory(path)) {
            return new TarArchiveEntry(name + "/");
        }
        TarArchiveEntry file = new TarArchiveEntry(name);
        file.setSize(Files.size(path));
        file.setMode(Files.isExecutable(path) ? 0755 : 0644);
        return file;
    }
}
