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
import java.util.regex.Pattern;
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
    /** Fields that say how the result was made or carried, and claim nothing about the environment. */
    private static final Set<String> UNCHECKED = Set.of("format", "batch", "claim", "engine", "timings");

    private static final Pattern OPTIONAL =
            Pattern.compile("warnings|parameters|certificate\\.flows|environment\\.(types\\[\\d+]\\.welfareWeight|"
                    + String.join("|", EnvironmentJson.RESTRICTIONS) + ")");

    /** Two sets, whose order means nothing. The verifier has seen every tie, and the table has its own check. */
    private static final String TIES = "rule.ties";

    private static final String TABLE = "rule.table";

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
            compare(document, JsonInput.parse(ResultJson.write(result)), faults);
            document.get("rule").find("table").ifPresent(table -> compareTable(table, solution, faults));
        }
        return List.copyOf(faults);
    }

    private static void compare(Node given, Node due, List<String> faults) {
        if (given.kind() == Node.Kind.OBJECT && due.kind() == Node.Kind.OBJECT) {
            compareFields(given, due, faults);
        } else if (given.kind() == Node.Kind.LIST
                && due.kind() == Node.Kind.LIST
                && given.items().size() == due.items().size()) {
            for (int i = 0; i < due.items().size(); i++) {
                compare(given.items().get(i), due.items().get(i), faults);
            }
        } else if (!agrees(given, due)) {
            faults.add(given.place() + " is " + shown(given) + ", but the exact figures give " + shown(due));
        }
    }

    private static void compareFields(Node given, Node due, List<String> faults) {
        Map<String, Node> dueFields = new LinkedHashMap<>();
        due.fields().forEach(field -> dueFields.put(field.key(), field));
        for (Node field : given.fields()) {
            Node other = dueFields.remove(field.key());
            // A name that spells a path would pass for the field at that place.
            boolean plain = !field.key().contains(".");
            if (isUnchecked(field)
                    || (plain && field.place().equals(TABLE))
                    || (other != null && field.place().equals(TIES))) {
                continue;
            }
            if (other != null) {
                compare(field, other, faults);
            } else if (!plain || !isDefault(field)) {
                faults.add(field.place() + " is not part of this result, so nothing proves it");
            }
        }
        dueFields.values().stream()
                .filter(field -> !isUnchecked(field) && field.kind() != Node.Kind.NULL)
                .forEach(field -> faults.add(field.place() + " is missing"));
    }

    private static boolean isUnchecked(Node field) {
        return UNCHECKED.contains(field.place());
    }

    /** Whether the field spells out what the writer leaves out. */
    private static boolean isDefault(Node field) {
        return field.kind() == Node.Kind.NULL || OPTIONAL.matcher(field.place()).matches();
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
