package org.anonvote.formats.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Solution;
import org.anonvote.model.Tally;
import org.anonvote.model.proof.RuleTable;
import org.anonvote.model.proof.Verifier;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The check of one result document. The model's {@link Verifier} proves the solution; the document is then written
 * afresh from that solution, and must agree with the given one in every field.
 *
 * @param result empty if the document is too damaged to read
 * @param faults empty if all that the document claims is proved
 */
public record Audit(Optional<Result> result, List<String> faults) {
    /**
     * A path is the list of field names that lead from the document to a value, with this step for any item of a list.
     * Paths are compared step by step, so a field whose name spells a path cannot pass for the field at that path.
     */
    private static final String ITEM = "[]";

    /** These fields say how the result was made or carried, or tell of other environments, and claim nothing about this one. */
    private static final Set<List<String>> UNCHECKED = Set.of(
            List.of("format"),
            List.of("batch"),
            List.of("claim"),
            List.of("engine"),
            List.of("timings"),
            List.of(ErrorBarsJson.FIELD));

    /** The writer leaves these fields out when they have their defaults, which a document may spell out. */
    private static final Set<List<String>> OPTIONAL = Stream.concat(
                    Stream.of(
                            List.of("warnings"),
                            List.of("parameters"),
                            List.of("certificate", "flows"),
                            List.of("environment", "types", ITEM, "welfareWeight")),
                    EnvironmentJson.RESTRICTIONS.stream().map(restriction -> List.of("environment", restriction)))
            .collect(Collectors.toUnmodifiableSet());

    /** The ties are a set, whose order means nothing, and the verifier has seen each of them. */
    private static final List<String> TIES = List.of("rule", "ties");

    /** The table is a set too, and has a check of its own. */
    private static final List<String> TABLE = List.of("rule", "table");

    /** @param room is told about how much heap the check needs, and may wait for that */
    public static Audit of(Node document, LongConsumer room) {
        try {
            Result result = ResultJson.read(document);
            return new Audit(
                    Optional.of(result),
                    result.solution()
                            .map(solution -> faults(document, result, solution, room))
                            .orElse(List.of()));
        } catch (InvalidInputException e) {
            return new Audit(Optional.empty(), List.of(e.place() + (e.place().isEmpty() ? "" : ": ") + e.problem()));
        }
    }

    private static List<String> faults(Node document, Result result, Solution solution, LongConsumer room) {
        List<String> faults = new ArrayList<>(Verifier.faults(solution, room));
        if (faults.isEmpty()) {
            compare(document, JsonInput.parse(ResultJson.write(result)), List.of(), faults);
            document.get("rule").find("table").ifPresent(table -> compareTable(table, solution, faults));
        }
        return List.copyOf(faults);
    }

    private static void compare(Node given, Node due, List<String> path, List<String> faults) {
        if (given.kind() == Node.Kind.OBJECT && due.kind() == Node.Kind.OBJECT) {
            compareFields(given, due, path, faults);
        } else if (given.kind() == Node.Kind.LIST
                && due.kind() == Node.Kind.LIST
                && given.items().size() == due.items().size()) {
            List<String> itemPath = below(path, ITEM);
            for (int i = 0; i < due.items().size(); i++) {
                compare(given.items().get(i), due.items().get(i), itemPath, faults);
            }
        } else if (!agrees(given, due)) {
            faults.add(given.place() + " is " + shown(given) + ", but the exact figures give " + shown(due));
        }
    }

    private static void compareFields(Node given, Node due, List<String> path, List<String> faults) {
        Map<String, Node> dueFields = new LinkedHashMap<>();
        due.fields().forEach(field -> dueFields.put(field.key(), field));
        for (Node field : given.fields()) {
            Node other = dueFields.remove(field.key());
            List<String> fieldPath = below(path, field.key());
            if (UNCHECKED.contains(fieldPath) || fieldPath.equals(TABLE) || (other != null && fieldPath.equals(TIES))) {
                continue;
            }
            if (other != null) {
                compare(field, other, fieldPath, faults);
            } else if (!isDefault(field, fieldPath)) {
                faults.add(field.place() + " is not part of this result, so nothing proves it");
            }
        }
        dueFields.values().stream()
                .filter(field -> !UNCHECKED.contains(below(path, field.key())) && field.kind() != Node.Kind.NULL)
                .forEach(field -> faults.add(field.place() + " is missing"));
    }

    private static List<String> below(List<String> path, String step) {
        List<String> longer = new ArrayList<>(path);
        longer.add(step);
        return longer;
    }

    /** Whether the field spells out what the writer leaves out. */
    private static boolean isDefault(Node field, List<String> path) {
        return field.kind() == Node.Kind.NULL || OPTIONAL.contains(path);
    }

    /** Other JSON tools respell numbers, so those are compared by what they mean. */
    private static boolean agrees(Node given, Node due) {
        return switch (due.kind()) {
            case OBJECT, LIST -> false;
            case NUMBER -> given.kind() == Node.Kind.NUMBER && given.approximately() == due.approximately();
            case STRING -> given.literal().equals(due.literal()) || areEqualNumbers(given, due);
            default -> given.kind() == due.kind() && given.literal().equals(due.literal());
        };
    }

    private static boolean areEqualNumbers(Node a, Node b) {
        try {
            return a.fraction().equals(b.fraction());
        } catch (InvalidInputException notNumbers) {
            return false;
        }
    }

    private static void compareTable(Node table, Solution solution, List<String> faults) {
        Map<Tally, BigFraction> listed = ResultReader.entries(table, solution.environment());
        listed.values().removeIf(probability -> probability.signum() == 0);
        SortedMap<Tally, BigFraction> wrong = new TreeMap<>();
        RuleTable.of(solution).forEachNonZero((tally, probability) -> {
            if (!probability.equals(listed.remove(tally))) {
                wrong.put(tally, probability);
            }
        });
        listed.keySet().forEach(tally -> wrong.put(tally, BigFraction.ZERO));
        if (!wrong.isEmpty()) {
            Map.Entry<Tally, BigFraction> first = wrong.entrySet().iterator().next();
            faults.add("rule.table is not the proved rule, whose probability at "
                    + first.getKey().counts() + " is " + Words.excerpt(Fractions.text(first.getValue())));
        }
    }

    private static String shown(Node node) {
        return switch (node.kind()) {
            case OBJECT -> "a number or a group of fields";
            case LIST -> "a list of " + node.items().size();
            default -> Words.excerpt(node.literal());
        };
    }
}
