package org.anonvote.experiments;

import java.io.IOException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.anonvote.formats.Job;
import org.anonvote.formats.json.Allowance;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Text;
import org.anonvote.model.Environment;
import org.anonvote.model.InvalidInputException;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Tells the JSON forms of a submission apart in one pass, and streams the environments of those that list them. */
final class JsonSubmission implements Jobs {
    private static final String LIST = "environments";
    private static final List<String> FORMS = List.of(LIST, "sweep", "sample", "search", "bootstrap");
    private static final List<String> WRAPPER_FIELDS = union(BatchOptions.NAMES, FORMS);
    private static final List<String> LONE_FIELDS = union(EnvironmentJson.FIELDS, BatchOptions.NAMES);

    private final Text text;

    private JsonSubmission(Text text) {
        this.text = text;
    }

    static Submission read(Text text) {
        JsonSubmission listed = new JsonSubmission(text);
        MessageDigest content = Submission.sha256();
        Walk walk = new Walk(job -> content.update(job.toJson()), Integer.MAX_VALUE);
        Optional<Node> top = JsonInput.read(text, Allowance.INPUT, walk::document);
        BatchOptions envelope = top.map(BatchOptions::read).orElse(BatchOptions.NONE);
        Optional<Generator> generator = top.flatMap(JsonSubmission::generator);
        if (generator.isPresent()) {
            return Submission.checked(generator.get(), envelope);
        }
        return new Submission(listed, walk.size, content.digest(), envelope);
    }

    static BatchOptions glance(Text text) {
        Optional<Node> top = JsonInput.read(text, Allowance.INPUT, new Walk(job -> {}, Generator.GLANCED)::document);
        top.flatMap(JsonSubmission::generator).ifPresent(Generator::glance);
        return top.map(BatchOptions::read).orElse(BatchOptions.NONE);
    }

    @Override
    public void forEach(Consumer<Job> action) {
        JsonInput.read(text, Allowance.INPUT, new Walk(action, Integer.MAX_VALUE)::document);
    }

    @Override
    public String kind() {
        return LIST;
    }

    @Override
    public List<List<BigFraction>> cells() {
        Walk walk = new Walk(job -> {}, 1);
        JsonInput.read(text, Allowance.INPUT, walk::document);
        return Bootstrap.cells(Objects.requireNonNull(walk.first));
    }

    private static Optional<Generator> generator(Node top) {
        return top.find("sweep")
                .<Generator>map(Sweep::read)
                .or(() -> top.find("sample").map(Sample::read))
                .or(() -> top.find("search").map(Search::read))
                .or(() -> top.find("bootstrap").map(Bootstrap::read));
    }

    /** Lists the field names of both lists in their order, and a name that is in both only once. */
    private static List<String> union(List<String> a, List<String> b) {
        return Stream.concat(a.stream(), b.stream()).distinct().toList();
    }

    /** One pass over the document, which hands out each environment that it lists. */
    private static final class Walk {
        private final Consumer<Job> action;
        private final int limit;
        private int size;
        private @Nullable Node first;

        /** @param limit how many environments to hand out; the rest are only counted */
        Walk(Consumer<Job> action, int limit) {
            this.action = action;
            this.limit = limit;
        }

        /** The object at the top, unless the document is a bare list or JSON Lines. */
        Optional<Node> document(JsonInput input) throws IOException {
            input.next();
            if (input.atList()) {
                rest(input);
                input.requireEnd();
                return Optional.empty();
            }
            Node top = input.value(LIST, this::rest);
            List<String> forms =
                    FORMS.stream().filter(form -> top.find(form).isPresent()).toList();
            if (!forms.isEmpty()) {
                requireOneForm(top.only(WRAPPER_FIELDS), forms);
                input.requireEnd();
                return Optional.of(top);
            }
            if (input.next()) {
                add(top.placedAt(LIST + "[0]").only(EnvironmentJson.FIELDS));
                add(input);
                rest(input);
                return Optional.empty();
            }
            if (top.find("environment").isPresent() && top.find("rule").isPresent()) {
                throw top.get("rule")
                        .refusal(
                                "a document with a rule is a request to judge it, or a result",
                                "Give it to \"anonvote evaluate\" or \"show\", or solve its \"environment\" alone.");
            }
            if (top.find("values").isEmpty() && top.find("types").isEmpty()) {
                throw top.only(union(WRAPPER_FIELDS, LONE_FIELDS))
                        .refusal(
                                "there is nothing to solve",
                                "Give \"values\" and \"types\", or one of " + String.join(", ", FORMS) + ".");
            }
            add(top.only(LONE_FIELDS));
            return Optional.of(top);
        }

        private int rest(JsonInput input) throws IOException {
            while (input.next()) {
                add(input);
            }
            if (size == 0) {
                throw new InvalidInputException(LIST, "the list is empty", "Give at least one environment.");
            }
            return size;
        }

        private void add(JsonInput input) throws IOException {
            add(input.value(LIST + "[" + size + "]").only(EnvironmentJson.FIELDS));
        }

        private void add(Node node) {
            first = first == null ? node : first;
            if (size < limit) {
                List<String> warnings = new ArrayList<>(0);
                Environment environment = EnvironmentJson.read(node, Node::fraction, warnings);
                action.accept(new Job(size, new Job.SolveTask(environment), Map.of(), warnings, null));
            }
            size = Jobs.requireFew(size + 1L);
        }

        private static void requireOneForm(Node top, List<String> forms) {
            if (forms.size() > 1) {
                throw top.get(forms.get(1))
                        .refusal(
                                "the submission has both \"" + forms.get(0) + "\" and \"" + forms.get(1) + "\"",
                                "Submit them one at a time.");
            }
            top.find(LIST).ifPresent(Node::items);
        }
    }
}
