package org.anonvote.system.harness;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Where things are. */
public final class Product {
    public static final Path CHECKOUT =
            Path.of(System.getProperty("anonvote.checkout")).normalize();

    /** The unpacked package. */
    public static final Path HOME = Path.of(System.getProperty("anonvote.home")).normalize();

    private Product() {}

    public static Path example(String name) {
        return CHECKOUT.resolve("examples").resolve(name);
    }

    /** A program on the PATH. Without it, the test is reported as skipped. */
    public static Path programOrSkip(String name) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseGet(() -> abort(name + " is not installed"));
    }
}
