package org.anonvote.experiments;

import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.anonvote.formats.Job;
import org.anonvote.formats.text.Text;
import org.anonvote.tables.EnvironmentTable;
import org.anonvote.tables.TableEnvironment;
import org.apache.commons.numbers.fraction.BigFraction;

/** One job for each environment of a CSV or TSV table. */
record TableSubmission(Text text) implements Generator {
    /** The notes on comments and totals are layout, so they are no part of the content. */
    @Override
    public int check(MessageDigest content) {
        return walk(TableEnvironment::footnote, job -> content.update(job.toJson()));
    }

    @Override
    public void forEach(Consumer<Job> action) {
        walk(TableEnvironment::warnings, action);
    }

    @Override
    public String kind() {
        return "environments";
    }

    @Override
    public List<List<BigFraction>> cells() {
        List<List<BigFraction>> cells = new ArrayList<>();
        EnvironmentTable.forEach(text, read -> cells.addAll(cells.isEmpty() ? read.weights() : List.of()));
        return cells;
    }

    private int walk(Function<TableEnvironment, List<String>> warnings, Consumer<Job> action) {
        AtomicInteger size = new AtomicInteger();
        EnvironmentTable.forEach(text, read -> {
            int index = Jobs.requireFew(size.incrementAndGet()) - 1;
            action.accept(new Job(index, new Job.SolveTask(read.environment()), Map.of(), warnings.apply(read), null));
        });
        return size.get();
    }
}
