package org.anonvote.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.anonvote.system.harness.Command;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.Test;
import org.tukaani.xz.XZInputStream;

/** What the archive holds. {@link ArchiveSoak} runs a pipeline from it. */
class ArchiveIT extends ArchiveFixture {
    @Test
    void itGivesItsVersionHelpAndCompletion() {
        assertThat(Command.of(link, "--version").run().output()).contains(VERSION);
        assertThat(Command.of(link, "run", "--help").run().output()).contains("--data-dir", "--port", "--json");
        String completion = Command.of(link, "completion").run().output();
        assertThat(completion).contains("--workers");
        Command.of("bash", "-n").input(completion).run().output();
    }

    @Test
    void itHoldsEachJarOnceWithItsLicenceAndNoUnusedSolver() throws IOException {
        List<Path> jars;
        try (Stream<Path> files = Files.walk(unpacked.resolve("lib"))) {
            jars = files.filter(file -> file.toString().endsWith(".jar")).toList();
        }
        List<String> natives = new ArrayList<>();
        Set<Integer> contents = new HashSet<>();
        for (Path jar : jars) {
            assertThat(contents.add(Arrays.hashCode(Files.readAllBytes(jar))))
                    .as("%s is new", jar)
                    .isTrue();
            try (ZipFile zip = new ZipFile(jar.toFile())) {
                zip.stream()
                        .map(ZipEntry::getName)
                        .filter(name -> name.matches(".*\\.(so[.\\d]*|dylib|jnilib|dll)"))
                        .forEach(natives::add);
                for (ZipEntry archive : zip.stream()
                        .filter(entry -> entry.getName().endsWith(".txz"))
                        .toList()) {
                    natives.addAll(sharedLibraries(zip.getInputStream(archive)));
                }
            }
        }
        assertThat(natives)
                .anyMatch(name -> name.contains("libscip"))
                .noneMatch(name -> name.matches(".*(highs|z3|libortools|\\.dll).*"));
        assertThat(natives).anyMatch(name -> name.startsWith("lib/libpq."));
        assertThat(Files.readString(unpacked.resolve("NOTICE")).split("[\\s,]+"))
                .contains("Boost", "fmt", "zstr")
                .containsAll(natives.stream()
                        .map(name -> name.replaceAll(".*/|(-\\d|\\.).*", ""))
                        .toList());
        try (Stream<Path> licences = Files.walk(unpacked.resolve("licenses"))) {
            assertThat(licences.filter(file -> file.toString().contains("echarts")))
                    .map(file -> file.getFileName().toString())
                    .contains("LICENSE", "NOTICE", "LICENSE-d3");
        }
        assertThat(unpacked.resolve("licenses/THIRD-PARTY.txt"))
                .content()
                .contains("org.apache.kafka:kafka_2.13", "io.quarkus:quarkus-core", "Apache");
    }

    private static List<String> sharedLibraries(InputStream postgresql) throws IOException {
        List<String> names = new ArrayList<>();
        try (TarArchiveInputStream tar = new TarArchiveInputStream(new XZInputStream(postgresql))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                names.add(entry.getName());
            }
        }
        return names.stream()
                .filter(name -> name.matches("lib/[^/]*\\.(so[.\\d]*|dylib)"))
                .toList();
    }
}
