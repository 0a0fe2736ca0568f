package org.anonvote.dist;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.anonvote.stack.host.Folders;

/**
 * Lays out the product.
 *
 * <pre>
 * anonvote               the command
 * lib/anonvote.jar       its main class and class path
 * lib/boot, lib/main     every library, once
 * services/NAME          a Quarkus fast-jar, whose lib/main is a link to the shared one
 * clients/python         the Python package, with the independent checker
 * </pre>
 */
final class Packager {
    private static final List<String> SERVICES = List.of("ingest", "worker", "aggregator");
    private static final List<String> DOCUMENTS =
            List.of("README.md", "LICENSE", "NOTICE", "CITATION.cff", "CONTRIBUTING.md", "docs", "examples", "deploy");

    private final Path checkout;
    private final Path product;
    private final Libraries libraries;
    private final Notices notices;

    private Packager(Path checkout, Path repository, Path product) {
        this.checkout = checkout;
        this.product = product;
        this.libraries = new Libraries(product.resolve("lib"), Platform.current());
        this.notices = new Notices(repository);
    }

    /** Takes the checkout, the local Maven repository, the version, the build's start, and whether to archive. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path checkout = Path.of(args[0]).toRealPath();
        Path target = checkout.resolve("tools/dist/target");
        Path draft = target.resolve("draft");
        Path product = target.resolve("anonvote");

        Folders.delete(draft);
        new Packager(checkout, Path.of(args[1]), draft).layOut(args[2], Instant.parse(args[3]));
        // The launcher takes this jar for a whole product, so it is the first to go.
        Files.deleteIfExists(product.resolve("lib/anonvote.jar"));
        Folders.delete(product);
        Files.move(draft, product);

        if (Boolean.parseBoolean(args[4])) {
            String name = "anonvote-" + args[2];
            Tarball.write(
                    product,
                    name,
                    target.resolve(name + "-" + Platform.current().label() + ".tar.gz"));
        }
        archiveClasses(product);
    }

    /** An archive suits only this JVM and this path, so the tarball has none. The command works without one too. */
    private static void archiveClasses(Path product) throws IOException, InterruptedException {
        ProcessBuilder script = new ProcessBuilder(
                        product.resolve("lib/archive-classes").toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        script.environment().put("JAVA_HOME", System.getProperty("java.home"));
        script.start().waitFor();
    }

    private void layOut(String version, Instant buildStart) throws IOException {
        for (String service : SERVICES) {
            addService(service);
        }
        addCommand(version, buildStart);
        for (String document : DOCUMENTS) {
            if (Files.exists(checkout.resolve(document))) {
                copy(checkout.resolve(document), product.resolve(document));
            }
        }
        addPythonClient();
        notices.write(libraries.all(), product.resolve("licenses"));
        Permissions.openToAll(product);
    }

    /** Its sources only, without what Python's tools leave beside them. */
    private void addPythonClient() throws IOException {
        for (Path file : files(checkout.resolve("clients/python"))) {
            String path = checkout.relativize(file).toString();
            if (path.matches("clients.python.(pyproject\\.toml|(anonvote|examples).\\w+\\.(py|typed))")) {
                copy(file, product.resolve(path));
            }
        }
    }

    private void addService(String name) throws IOException {
        Path built = checkout.resolve("services").resolve(name).resolve("target/quarkus-app");
        Path service = product.resolve("services").resolve(name);
        for (String part : List.of("quarkus-run.jar", "app", "quarkus")) {
            copy(built.resolve(part), service.resolve(part));
        }
        for (Path jar : files(built.resolve("lib"))) {
            libraries.add(jar, built.resolve("lib").relativize(jar).toString());
        }
        // A JVM archives no class of a class path that leads through a link.
        copy(built.resolve("lib/boot"), service.resolve("lib/boot"));
        Files.createSymbolicLink(service.resolve("lib/main"), Path.of("../../../lib/main"));
        for (String coordinates : Files.readAllLines(built.resolve("quarkus-app-dependencies.txt"))) {
            notices.addCoordinates(coordinates);
        }
    }

    /** The command needs just what this program runs with, since its module depends on the command's. */
    private void addCommand(String version, Instant buildStart) throws IOException {
        List<String> classPath = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (entry.endsWith(".jar")) {
                classPath.add(libraries.share(Path.of(entry)));
                notices.addJar(Path.of(entry));
            }
        }
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        attributes.put(Attributes.Name.MAIN_CLASS, "org.anonvote.cli.Main");
        attributes.put(Attributes.Name.CLASS_PATH, String.join(" ", classPath));
        attributes.put(Attributes.Name.IMPLEMENTATION_VERSION, version);
        attributes.putValue("Enable-Native-Access", "ALL-UNNAMED");
        Path jar = product.resolve("lib/anonvote.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        // Maven gives whole seconds. Rounding up keeps sources saved just before the build from seeming newer.
        Files.setLastModifiedTime(jar, FileTime.from(buildStart.plusSeconds(1)));

        Path scripts = checkout.resolve("tools/dist/src/main/sh");
        copy(scripts, product.resolve("lib"));
        copy(scripts.resolveSibling("jvm"), product.resolve("lib"));
        Files.move(product.resolve("lib/anonvote"), product.resolve("anonvote"));
        for (String program : List.of("anonvote", "lib/archive-classes")) {
            Files.setPosixFilePermissions(product.resolve(program), PosixFilePermissions.fromString("rwxr-xr-x"));
        }
    }

    private static void copy(Path from, Path to) throws IOException {
        for (Path file : files(from)) {
            Path target = to.resolve(from.relativize(file));
            Files.createDirectories(target.getParent());
            Files.copy(file, target);
        }
    }

    private static List<Path> files(Path tree) throws IOException {
        try (Stream<Path> paths = Files.walk(tree)) {
            return paths.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
