package org.anonvote.dist;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The folder of jars that the command and the services share. Each is there once, with only this platform's code. */
final class Libraries {
    private final Path folder;
    private final Platform platform;
    private final Map<String, Path> originals = new TreeMap<>();

    Libraries(Path folder, Platform platform) {
        this.folder = folder;
        this.platform = platform;
    }

    /** Adds a jar at the place where a service expects it. */
    void add(Path jar, String place) throws IOException {
        Path earlier = originals.putIfAbsent(place, jar);
        if (earlier == null) {
            install(jar, folder.resolve(place));
        } else if (Files.mismatch(earlier, jar) != -1) {
            throw new IOException(
                    jar + " and " + earlier + " differ, and so cannot be shared. Build again from clean.");
        }
    }

    /** The place of a jar that may lie anywhere. Quarkus has put the group's name before the file's. */
    String share(Path jar) throws IOException {
        for (Map.Entry<String, Path> original : originals.entrySet()) {
            if (original.getKey().endsWith("." + jar.getFileName()) && Files.mismatch(original.getValue(), jar) == -1) {
                return original.getKey();
            }
        }
        String place = "main/" + jar.getFileName();
        add(jar, place);
        return place;
    }

    List<Path> all() {
        return originals.keySet().stream().map(folder::resolve).toList();
    }

    private void install(Path jar, Path target) throws IOException {
        Files.createDirectories(target.getParent());
        if (isWhollyNeeded(jar)) {
            Files.copy(jar, target);
            return;
        }
        try (ZipFile in = ZipFile.builder().setPath(jar).get();
                ZipArchiveOutputStream out = new ZipArchiveOutputStream(target)) {
            in.copyRawEntries(out, entry -> platform.needs(entry.getName()));
        }
    }

    private boolean isWhollyNeeded(Path jar) throws IOException {
        try (java.util.zip.ZipFile zip = new java.util.zip.ZipFile(jar.toFile())) {
            return zip.stream()
                    .allMatch(entry -> entry.getName().endsWith(".class") || platform.needs(entry.getName()));
        }
    }
}
