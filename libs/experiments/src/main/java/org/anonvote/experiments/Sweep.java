package org.anonvote.experiments;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.anonvote.formats.Job;
import org.anonvote.formats.json.DistributionJson;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.summary.SweepParameter;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.apache.commons.numbers.fraction.BigFraction;

/** An environment with expressions for numbers, at every point of a grid. The last parameter changes fastest. */
final class Sweep implements Generator {
    private static final List<String> FIELDS = List.of("parameters", "environment");
    private static final List<String> NUMERIC = List.of(
            "values",
            "types",
            "count",
            "probabilities",
            "weights",
            "welfareWeight",
            "respondents",
            "questions",
            "weight");
    private static final int MAX_PARAMETERS = 16;

    private final List<Axis> axes;
    private final List<String> names;
    private final int size;
    private final Node template;
    private final IdentityHashMap<Node, Expression> expressions = new IdentityHashMap<>();
    private final List<String> unused = new ArrayList<>();

    private Sweep(List<Axis> axes, int size, Node template) {
        this.axes = axes;
        this.names = axes.stream().map(Axis::name).toList();
        this.size = size;
        this.template = template;
        Set<String> used = new HashSet<>();
        compile(template, used);
        names.stream()
                .filter(name -> !used.contains(name))
                .forEach(name -> unused.add("The sweep's environment does not use the parameter \"" + name + "\"."));
    }

    static Sweep read(Node node) {
        Node parameters = node.only(FIELDS).get("parameters");
        if (parameters.fields().isEmpty()) {
            throw parameters.refusal("the sweep has no parameters", "Give one, like \"n\": [3, 4, 5].");
        }
        if (parameters.fields().size() > MAX_PARAMETERS) {
            throw parameters.excess("the sweep has too many parameters", "Give at most " + MAX_PARAMETERS + ".");
        }
        List<Axis> axes = new ArrayList<>();
        int size = 1;
        for (Node parameter : parameters.fields()) {
            Axis axis = Axis.read(parameter);
            long points = (long) size * axis.size();
            size = parameters.placing(() -> Jobs.requireFew(points));
            axes.add(axis);
        }
        return new Sweep(axes, size, node.get("environment").only(EnvironmentJson.FIELDS));
    }

    @Override
    public int check(MessageDigest content) {
        if (size > GLANCED) {
            glance();
        }
        content.update(kind().getBytes(StandardCharsets.UTF_8));
        forEach(job -> content.update(job.toJson()));
        return size;
    }

    /** Points spread from end to end. A grid usually goes wrong in a whole region, and is then refused at once. */
    @Override
    public void glance() {
        int points = Math.min(size, GLANCED);
        for (long point = 0; point < points; point++) {
            job((int) (point * (size - 1) / Math.max(1, points - 1)));
        }
    }

    @Override
    public void forEach(Consumer<Job> action) {
        for (int index = 0; index < size; index++) {
            action.accept(job(index));
        }
    }

    @Override
    public String kind() {
        return "sweep";
    }

    @Override
    public List<SweepParameter> axes() {
        return axes.stream()
                .map(axis -> new SweepParameter(axis.name(), axis.size()))
                .toList();
    }

    private void compile(Node node, Set<String> used) {
        switch (node.kind()) {
            case OBJECT ->
                node.fields().stream()
                        .filter(field -> NUMERIC.contains(field.key()) || DistributionJson.FIELDS.contains(field.key()))
                        .forEach(field -> compile(field, used));
            case LIST -> node.items().forEach(item -> compile(item, used));
            case STRING ->
                expressions.put(node, node.placing(() -> ExpressionParser.parse(node.literal(), names, used)));
            case NUMBER -> expressions.put(node, new Expression.Constant(node.fraction()));
            default -> {}
        }
    }

    private Job job(int index) {
        Map<String, BigFraction> parameters = new LinkedHashMap<>();
        int stride = size;
        for (Axis axis : axes) {
            stride /= axis.size();
            parameters.put(axis.name(), axis.point().apply(index / stride % axis.size()));
        }
        GridPoint point = new GridPoint(List.copyOf(parameters.values()), size);
        List<String> warnings = new ArrayList<>(unused);
        try {
            template.placing(
                    () -> parameters.values().stream().map(point::counted).toList());
            Environment environment = EnvironmentJson.read(template, node -> number(node, point), warnings);
            return new Job(index, new Job.SolveTask(environment), parameters, warnings, null);
        } catch (InvalidInputException e) {
            String where = parameters.entrySet().stream()
                    .map(parameter -> parameter.getKey() + " = " + Fractions.brief(parameter.getValue()))
                    .collect(Collectors.joining(", ", "at ", ""));
            throw e.at(e.place(), (e.context() + " " + where).strip(), e.value());
        }
    }

    private BigFraction number(Node node, GridPoint point) {
        Expression expression = expressions.get(node);
        return expression == null ? node.fraction() : node.placing(() -> point.counted(expression.at(point)));
    }
}
