package org.anonvote.benchmarks.peers;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.anonvote.formats.program.ProgramFormat;
import org.anonvote.model.Environment;
import org.anonvote.model.proof.LinearProgram;
import org.anonvote.stack.host.Folders;
import org.apache.commons.numbers.fraction.BigFraction;

/** QSopt_ex, which is exact, as the program {@code esolver} on the PATH. */
public final class QsOpt {
    private static final String VALUE = "Value = ";

    private QsOpt() {}

    /** It reads only files, so writing the LP is timed too. */
    public static PeerAnswer solve(Environment environment) {
        try {
            Path folder = Files.createTempDirectory("anonvote-qsopt-");
            try {
                return solve(environment, folder.resolve("welfare.lp"), folder.resolve("welfare.sol"));
            } finally {
                Folders.delete(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static PeerAnswer solve(Environment environment, Path program, Path solution)
            throws IOException, InterruptedException {
        long start = System.nanoTime();
        try (OutputStream out = Files.newOutputStream(program)) {
            ProgramFormat.LP.of(LinearProgram.of(environment)).writeTo(out);
        }
        new ProcessBuilder("esolver", "-L", "-O", solution.toString(), program.toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        long nanos = System.nanoTime() - start;
        try (Stream<String> lines = Files.lines(solution)) {
            double welfare = lines.map(String::strip)
                    .filter(line -> line.startsWith(VALUE))
                    .findFirst()
                    .map(line ->
                            BigFraction.parse(line.substring(VALUE.length())).doubleValue())
                    .orElse(Double.NaN);
            return new PeerAnswer(welfare, nanos, 0);
        }
    }
}
