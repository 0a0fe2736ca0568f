package org.anonvote.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.anonvote.formats.Job;
import org.anonvote.formats.text.Source;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.apache.commons.numbers.fraction.BigFraction;

/** Inputs for tests. JSON is written with apostrophes for quotation marks. */
public final class Submissions {
    public static final String COIN = "{'values':[-1,2],'types':[{'count':3,'weights':[1,1]}]}";

    private Submissions() {}

    public static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    }

    public static Submission read(String text) {
        return Submission.read(Source.of(json(text)));
    }

    public static List<Job> jobs(byte[] bytes) {
        Submission submission = Submission.read(Source.of(bytes));
        List<Job> jobs = new ArrayList<>();
        submission.forEachJob(jobs::add);
        assertThat(jobs).hasSize(submission.size());
        return jobs;
    }

    public static List<Job> jobs(String text) {
        return jobs(json(text));
    }

    public static Environment environment(Job job) {
        return ((Job.Solve) job.task()).environment();
    }

    public static List<String> texts(List<BigFraction> numbers) {
        return numbers.stream().map(Fractions::text).toList();
    }

    public static InvalidInputException refusal(Runnable reading) {
        InvalidInputException refusal = catchThrowableOfType(InvalidInputException.class, reading::run);
        assertThat(refusal).as("a refusal").isNotNull();
        return refusal;
    }

    public static InvalidInputException refusal(String text) {
        return refusal(() -> read(text));
    }

    public static String example(String name) {
        return file(Path.of("../../examples", name));
    }

    /** The paper's example as release 0.1 wrote it, which every later release must still read and verify. */
    public static String storedResult() {
        return file(Path.of("../../testdata/paper-result.json")).strip();
    }

    private static String file(Path path) {
        try {
            return Files.readString(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
