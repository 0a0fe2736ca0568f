package org.anonvote.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.anonvote.stack.host.Folders;
import org.anonvote.stack.host.Ports;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Processes;
import org.anonvote.system.harness.Product;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tukaani.xz.XZInputStream;

/** The archive, unpacked outside the checkout into a path with spaces, and called through a link. */
class ArchiveIT {
    private static final String VERSION = System.getProperty("anonvote.version");

    @TempDir
    static Path temporary;

    private static Path unpacked;
    private static Path link;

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

    @Test
    void itRunsThePapersExampleOnTheJavaOfTheBuild() throws IOException {
        runsAsAnOrdinaryUser(Path.of(System.getProperty("java.home")), "C");
    }

    @Test
    void itRunsThePapersExampleOnJava25() throws IOException {
        Path jvms = Path.of("/usr/lib/jvm");
        assumeFalse(Files.notExists(jvms), "No other Java is installed");
        try (Stream<Path> homes = Files.list(jvms)) {
            Path java25 = homes.filter(home -> home.getFileName().toString().contains("25"))
                    .findFirst()
                    .orElseGet(() -> abort("Java 25 is not installed"));
            runsAsAnOrdinaryUser(java25, "tr_TR.UTF-8");
        }
    }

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

    /** In a folder that is not ASCII, with no home and no Maven, and under a locale that is plain or not installed. */
    private static void runsAsAnOrdinaryUser(Path java, String locale) throws IOException {
        String script = """
                data=$(printf 'donn\\303\\251es %s' "$LC_ALL") && mkdir "$data" && ln -s "$data" "data-$LC_ALL"
                exec ./vote run "$1/examples/paper.json" --data-dir "$data" --port "$2"
                """;
        List<Object> words = new ArrayList<>();
        if (Folders.userId() == 0) {
            words.addAll(List.of(Product.programOrSkip("setpriv"), "--reuid=65534", "--regid=65534", "--clear-groups"));
        }
        words.addAll(List.of(
                "env", "-i", "PATH=/usr/bin:/bin", "JAVA_HOME=" + java, "LC_ALL=" + locale, "HOME=" + temporary));
        words.addAll(List.of("sh", "-c", script, "sh", unpacked, Ports.anyFree()));

        Command.Outcome outcome = Command.of(words.toArray()).in(temporary).run();

        assertThat(outcome.output()).contains("10491/4000", "811659931/167000000", "9937/2000");
        assertThat(outcome.err()).doesNotContainIgnoringCase("warning");
        assertThat(Processes.of(temporary.resolve("data-" + locale))).isEmpty();
    }
}
