package org.anonvote.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.anonvote.formats.Documents;
import org.anonvote.formats.Job;
import org.anonvote.formats.text.Source;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.apache.commons.numbers.fraction.BigFraction;

/** Submissions for tests, written as {@link Documents} are. */
public final class Submissions {

    private Submissions() {}

    public static Submission read(String text) {
        return Submission.read(Source.of(Documents.json(text)));
    }

    public static List<Job> jobs(byte[] bytes) {
        Submission submission = Submission.read(Source.of(bytes));
        List<Job> jobs = new ArrayList<>();
        submission.forEachJob(jobs::add);
        assertThat(jobs).hasSize(submission.size());
        return jobs;
    }

    public static List<Job> jobs(String text) {
        return jobs(Documents.json(text));
    }

    public static Environment environment(Job job) {
        return ((Job.SolveTask) job.task()).environment();
    }

    public static List<String> texts(List<BigFraction> numbers) {
        return numbers.stream().map(Fractions::text).toList();
    }

    public static InvalidInputException refusal(String text) {
        return Documents.refusal(() -> read(text));
    }
}
