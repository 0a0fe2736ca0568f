package org.anonvote.experiments;

import java.security.MessageDigest;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.anonvote.formats.Job;
import org.anonvote.formats.text.Text;
import org.anonvote.tables.EnvironmentTable;

/** One job for each environment of a CSV or TSV table. */
record TableSubmission(Text text) implements Generator {
    @Override
    public int check(MessageDigest content) {
        return walk(job -> content.update(job.toJson()));
    }

    @Override
    public void forEach(Consumer<Job> action) {
        walk(action);
    }

    @Override
    public String kind() {
        return "environments";
    }

    private int walk(Consumer<Job> action) {
        AtomicInteger size = new AtomicInteger();
        EnvironmentTable.forEach(text, (environment, warnings) -> {
            int index = Jobs.requireFew(size.incrementAndGet()) - 1;
            action.accept(new Job(index, new Job.Solve(environment), Map.of(), warnings, null));
        });
        return size.get();
    }
}
