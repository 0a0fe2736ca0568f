package org.anonvote.formats;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.JsonFields;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.json.SearchJson;
import org.anonvote.model.Environment;
import org.anonvote.model.SearchRestart;
import org.anonvote.model.size.ProblemSize;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * One unit of a batch's work. It holds all that a worker needs.
 *
 * @param index its position in the batch, from 0
 * @param parameters its point of a sweep's grid, in the sweep's order
 * @param warnings what was changed in the input, to be repeated in the result
 * @param timeLimit what the submission asked for, if anything
 * @param gap how near a proved bound must be, as a share of the welfare, for a solve to stop; 0 for the optimum
 * @param bracketLevels whether the levels that are only for comparison are to be intervals wherever that is quicker
 */
public record Job(
        int index,
        Task task,
        Map<String, BigFraction> parameters,
        List<String> warnings,
        @Nullable Duration timeLimit,
        BigFraction gap,
        boolean bracketLevels) {
    private static final List<String> FIELDS = List.of(
            "index", "environment", "search", "parameters", "warnings", "timeLimitNanos", "gap", "bracketLevels");
    private static final List<String> TYPE_FIELDS =
            List.of("name", "count", "probabilities", "welfareWeight", "respondents");
    private static final List<String> QUESTION_FIELDS = List.of("name", "weight", "types");
    private static final List<String> OPINION_FIELDS = List.of("probabilities", "respondents");

    public Job {
        parameters = parameters.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
        warnings = List.copyOf(warnings);
    }

    public Job(
            int index,
            Task task,
            Map<String, BigFraction> parameters,
            List<String> warnings,
            @Nullable Duration timeLimit) {
        this(index, task, parameters, warnings, timeLimit, BigFraction.ZERO);
    }

    public Job(
            int index,
            Task task,
            Map<String, BigFraction> parameters,
            List<String> warnings,
            @Nullable Duration timeLimit,
            BigFraction gap) {
        this(index, task, parameters, warnings, timeLimit, gap, false);
    }

    /** What a worker is to do. */
    public sealed interface Task {}

    /** Find the best rule for this environment. */
    public record SolveTask(Environment environment) implements Task {}

    /** Find an environment with a high ratio, and its best rule. */
    public record SearchTask(SearchRestart restart) implements Task {}

    /** A job with no parameters, warnings or time limit. */
    public static Job of(int index, Task task) {
        return new Job(index, task, Map.of(), List.of(), null);
    }

    public Job warned(String warning) {
        List<String> more = new ArrayList<>(warnings);
        more.add(warning);
        return new Job(index, task, parameters, more, timeLimit, gap, bracketLevels);
    }

    public ProblemSize size() {
        return task instanceof SolveTask solve
                ? ProblemSize.of(solve.environment())
                : ProblemSize.of(((SearchTask) task).restart());
    }

    /** The lowest {@link RecordFormat} whose readers know all that this job asks. */
    public int format() {
        int ofTask = task instanceof SolveTask solve
                ? RecordFormat.of(solve.environment())
                : RecordFormat.of(((SearchTask) task).restart());
        int ofGap = gap.signum() > 0 ? RecordFormat.GAP : RecordFormat.FIRST;
        int ofLevels = bracketLevels || size().needsBrackets() ? RecordFormat.BRACKETING_JOB : RecordFormat.FIRST;
        return Math.max(ofTask, Math.max(ofGap, ofLevels));
    }

    /** One line of UTF-8, without a line break. */
    public byte[] toJson() {
        return Json.object(this::writeFields).toBytes();
    }

    private void writeFields(JsonFields out) {
        out.put("index", index);
        if (task instanceof SolveTask solve) {
            out.put("environment", EnvironmentJson.of(solve.environment()));
        } else {
            out.put("search", SearchJson.of(((SearchTask) task).restart()));
        }
        if (!parameters.isEmpty()) {
            out.object("parameters", point -> parameters.forEach((name, x) -> point.put(name, Json.exact(x))));
        }
        out.nonEmpty("warnings", warnings, Json::of)
                .optional("timeLimitNanos", timeLimit, limit -> Json.of(limit.toNanos()))
                .optional("gap", gap.signum() > 0 ? gap : null, Json::exact);
        if (bracketLevels) {
            out.put("bracketLevels", true);
        }
    }

    /** @throws UnknownFieldException if the job has a field that a later release added */
    public static Job fromJson(byte[] json) {
        Node node = JsonInput.parse(json);
        int index = node.get("index").integerFrom(0);
        requireKnown(index, node, FIELDS);
        node.find("search").ifPresent(search -> requireKnown(index, search, SearchJson.FIELDS));
        node.find("environment").ifPresent(environment -> {
            requireKnown(index, environment, EnvironmentJson.FIELDS);
            environment.get("types").items().forEach(type -> requireKnown(index, type, TYPE_FIELDS));
            for (Node question : environment.items("questions", item -> item)) {
                requireKnown(index, question, QUESTION_FIELDS);
                question.get("types").items().forEach(type -> requireKnown(index, type, OPINION_FIELDS));
            }
        });
        Task task = node.find("search")
                .<Task>map(search -> new SearchTask(SearchJson.read(search)))
                .orElseGet(() -> new SolveTask(EnvironmentJson.readExact(node.get("environment"))));
        Map<String, BigFraction> parameters = new LinkedHashMap<>();
        for (Node parameter : node.fields("parameters")) {
            parameters.put(parameter.key(), parameter.fraction());
        }
        Duration timeLimit = node.find("timeLimitNanos")
                .map(nanos -> Duration.ofNanos(nanos.longInteger()))
                .orElse(null);
        return new Job(
                index,
                task,
                parameters,
                node.items("warnings", Node::string),
                timeLimit,
                node.find("gap").map(Node::fraction).orElse(BigFraction.ZERO),
                node.find("bracketLevels").map(Node::bool).orElse(false));
    }

    private static void requireKnown(int index, Node object, List<String> known) {
        for (Node field : object.fields()) {
            if (!known.contains(field.key())) {
                throw new UnknownFieldException(index, field.place());
            }
        }
    }
}
