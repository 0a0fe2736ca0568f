package org.anonvote.experiments;

import java.security.MessageDigest;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.anonvote.formats.Job;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.json.SearchJson;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Ratio;
import org.anonvote.model.SearchRestart;
import org.anonvote.model.size.ProblemSize;

/** A search for the environment with the highest ratio: one job for each restart. */
record Search(SearchRestart first, int restarts) implements Generator {

    private static final int MAX_RESTARTS = 10_000;

    static Search read(Node node) {
        Shape shape = Shape.read(node, "maximize", "restarts", "evaluations");
        Ratio maximize = node.find("maximize").map(SearchJson::ratio).orElse(Ratio.CARDINAL_OVER_ORDINAL);
        int evaluations = node.find("evaluations").map(n -> n.integerFrom(1)).orElse(2_500);
        int restarts = node.find("restarts").map(n -> n.integerFrom(1)).orElse(32);
        if (restarts > MAX_RESTARTS) {
            throw node.get("restarts")
                    .excess(
                            Words.count(restarts) + " restarts are too many",
                            "Give at most " + Words.count(MAX_RESTARTS) + ", and search again with another seed.");
        }
        SearchRestart first = node.placing(() -> new SearchRestart(
                shape.seed(),
                0,
                shape.agents(),
                shape.values(),
                shape.types(),
                maximize,
                evaluations,
                shape.restrictions()));
        node.placing(() -> ProblemSize.of(first).requireWithinLimits());
        return new Search(first, restarts);
    }

    @Override
    public int check(MessageDigest content) {
        content.update(job(restarts - 1).toJson());
        return restarts;
    }

    @Override
    public void forEach(Consumer<Job> action) {
        IntStream.range(0, restarts).mapToObj(this::job).forEach(action);
    }

    @Override
    public String kind() {
        return "search";
    }

    @Override
    public Ratio maximize() {
        return first.maximize();
    }

    private Job job(int restart) {
        return Job.of(
                restart,
                new Job.SearchTask(new SearchRestart(
                        first.seed(),
                        restart,
                        first.agents(),
                        first.values(),
                        first.types(),
                        first.maximize(),
                        first.evaluations(),
                        first.restrictions())));
    }
}
