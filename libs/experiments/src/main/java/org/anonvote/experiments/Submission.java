package org.anonvote.experiments;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.anonvote.formats.Job;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Text;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.anonvote.tables.Workbook;

/**
 * A submission whose every job is known to be valid. It keeps no job: {@link #forEachJob} reads the source or expands
 * the generator again.
 */
public final class Submission {
    public static final int MAX_BYTES = 64 << 20;
    public static final int MAX_JOBS = 2_000_000;

    private final Jobs jobs;
    private final int size;
    private final byte[] content;
    private final BatchOptions envelope;

    Submission(Jobs jobs, int size, byte[] content, BatchOptions envelope) {
        this.jobs = jobs;
        this.size = size;
        this.content = content;
        this.envelope = envelope;
    }

    /**
     * Reads JSON, JSON Lines, a table or a workbook, in whichever encoding, and checks every job.
     *
     * @throws InvalidInputException at the first fault
     */
    public static Submission read(Source source) {
        Text text = text(source);
        return isJson(text) ? JsonSubmission.read(text) : checked(new TableSubmission(text), BatchOptions.NONE);
    }

    /**
     * A quick look for a client, whose pipeline will check the whole: of a long list or a large sweep, only some jobs
     * are checked.
     */
    public static BatchOptions glance(Source source) {
        Text text = text(source);
        return isJson(text)
                ? JsonSubmission.glance(text)
                : checked(new TableSubmission(text), BatchOptions.NONE).envelope;
    }

    /** With {@linkplain BatchOptions#with options} that were given beside the document. */
    public Submission with(Map<String, String> options) {
        return new Submission(jobs, size, content, envelope.with(options));
    }

    /**
     * The draws of a bootstrap of this submission's one environment, with the same options.
     *
     * @throws InvalidInputException if it has more than one, or the size of a type's sample is not known
     */
    public Submission bootstrapped(BootstrapRequest request) {
        if (!manifest().isLone() || jobs instanceof Bootstrap) {
            throw new InvalidInputException(
                    "bootstrap",
                    "error bars are for one environment, and this is "
                            + (jobs instanceof Bootstrap
                                    ? "a bootstrap already"
                                    : size == 1 ? "a search" : Words.count(size) + " of them"),
                    "Give a file with a single environment.");
        }
        List<Job> only = new ArrayList<>();
        jobs.forEach(only::add);
        return checked(Bootstrap.of(request.seed(), request.draws(), only.get(0), jobs.cells()), envelope);
    }

    public Optional<String> id() {
        return Optional.ofNullable(envelope.id());
    }

    /** The number of jobs, at least 1. */
    public int size() {
        return size;
    }

    public Manifest manifest() {
        return new Manifest(envelope.name(), size, fingerprint(), jobs.kind(), jobs.axes(), jobs.maximize());
    }

    /** A SHA-256 in hex of the jobs and of the batch's options. Layout, encoding and the id do not change it. */
    public String fingerprint() {
        MessageDigest digest = sha256();
        digest.update(content);
        String name = Objects.requireNonNullElse(envelope.name(), "");
        digest.update((envelope.timeLimit() + "\n" + name).getBytes(StandardCharsets.UTF_8));
        if (envelope.gap().signum() > 0) {
            digest.update(("\0" + Fractions.text(envelope.gap())).getBytes(StandardCharsets.UTF_8));
        }
        if (envelope.bracketLevels()) {
            digest.update("\0bracketLevels".getBytes(StandardCharsets.UTF_8));
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    /** Hands out the jobs in index order, in constant memory. */
    public void forEachJob(Consumer<Job> action) {
        jobs.forEach(job -> action.accept(new Job(
                job.index(),
                job.task(),
                job.parameters(),
                job.warnings(),
                envelope.timeLimit(),
                envelope.gap(),
                envelope.bracketLevels())));
    }

    static Submission checked(Generator jobs, BatchOptions envelope) {
        MessageDigest content = sha256();
        int size = jobs.check(content);
        return new Submission(jobs, size, content.digest(), envelope);
    }

    static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }

    private static Text text(Source source) {
        requireShort(source);
        return Text.of(Workbook.asText(source, null));
    }

    private static boolean isJson(Text text) {
        int first = text.firstCharacter();
        if (first < 0) {
            throw new InvalidInputException(
                    "", "the submission is empty", "Give an environment as JSON, or a CSV table.");
        }
        return first == '{' || first == '[';
    }

    private static void requireShort(Source source) {
        try (InputStream in = source.open()) {
            in.skipNBytes(MAX_BYTES);
            if (in.read() >= 0) {
                throw new TooLargeException(
                        "",
                        "the submission is larger than " + (MAX_BYTES >> 20) + " MiB",
                        "Split it into several, or describe it as a sweep.");
            }
        } catch (EOFException shorter) {
            // It ends before the limit.
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
