package org.anonvote.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.anonvote.tables.Tabulator.CountedGroup;
import org.apache.commons.numbers.fraction.BigFraction;

/** A survey counted into an environment: a type for each group, and a value for each that some respondent has. */
public final class Tabulation {
    /** Every JSON reader holds a whole number of this many bits exactly. */
    private static final int SAFE_BITS = 52;

    private final List<CountedGroup> groups;
    private final List<BigFraction> values;
    private final int[] seats;
    private final List<String> notes;

    private Tabulation(List<CountedGroup> groups, List<BigFraction> values, int[] seats, List<String> notes) {
        this.groups = groups;
        this.values = values;
        this.seats = seats;
        this.notes = notes;
    }

    /** Reads the rows once, or twice if a decimal mark is in doubt, in memory that does not grow with them. */
    public static Tabulation of(Source source, SurveyPlan plan) {
        Tabulator tabulator =
                new Tabulator(Respondents.of(source, plan.optional("sheet").orElse(null)), plan);
        Seats seats = new Seats(plan);
        List<CountedGroup> groups = tabulator.count();
        List<BigFraction> values = groups.stream()
                .flatMap(group -> group.weights().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        requireBothSigns(values);
        EnvironmentJson.requireFewNumbers(groups.size(), values.size());
        groups.forEach(Tabulation::requireType);
        requireNoTotal(groups);
        int[] counts = seats.of(
                groups.stream().map(CountedGroup::label).toList(),
                groups.stream().map(group -> group.sum().total()).toList());
        if (counts.length == 1 && counts[0] == 1) {
            throw new InvalidInputException("--seats", "the committee has 1 seat", "Give at least 2.");
        }
        List<String> notes = new ArrayList<>(tabulator.notes());
        notes.add(IntStream.range(0, counts.length)
                .mapToObj(g -> Words.quoted(groups.get(g).label().text()) + " " + counts[g] + " ("
                        + Words.count(groups.get(g).sum().effectiveSize()) + ")")
                .collect(Collectors.joining(", ", "Seats (and effective respondents): ", ".")));
        return new Tabulation(groups, values, counts, notes);
    }

    /** A sheet's last row may add up the weights above it. */
    private static void requireNoTotal(List<CountedGroup> groups) {
        BigFraction all =
                Fractions.sum(groups.stream().map(group -> group.sum().total()).toList());
        for (CountedGroup group : groups) {
            if (group.label().count() == 1
                    && groups.size() > 1
                    && TotalNames.matches(group.label().text())
                    && group.sum().total().divide(all).doubleValue() > 0.49) {
                throw new InvalidInputException(
                        "line " + group.label().firstLine(),
                        "the one row of " + Words.quoted(group.label().text())
                                + " weighs as much as all others, as a total does",
                        "Leave it out with --skip GROUP. If it is a respondent, rename its group.");
            }
        }
    }

    /** How many rows were counted and left out, and anything else that the user should know. */
    public List<String> notes() {
        return notes;
    }

    /** The environment, as a submission. */
    public Json json() {
        List<Json> types =
                IntStream.range(0, groups.size()).mapToObj(this::type).toList();
        return Json.object(out -> out.put("values", Json.list(values, Tabulation::number))
                .put("types", Json.list(types, Function.identity())));
    }

    /** The {@code environment} and the {@code notes}. */
    public Json jsonWithNotes() {
        return Json.object(out -> out.put("environment", json()).put("notes", Json.list(notes, Json::of)));
    }

    private Json type(int g) {
        CountedGroup group = groups.get(g);
        return Json.object(out -> out.put("name", group.label().text())
                .put("count", seats[g])
                .put("weights", Json.list(values, v -> number(group.weights().getOrDefault(v, BigFraction.ZERO))))
                .put("respondents", group.sum().effectiveSize()));
    }

    private static Json number(BigFraction x) {
        return Numerals.isWhole(x) && Numerals.bits(x) <= SAFE_BITS
                ? Json.of(x.longValue())
                : Json.of(Numerals.text(x));
    }

    private static void requireBothSigns(List<BigFraction> values) {
        BigFraction lowest = values.get(0);
        BigFraction highest = values.get(values.size() - 1);
        if (lowest.signum() >= 0 || highest.signum() <= 0) {
            throw new InvalidInputException(
                    "--answer",
                    "the values run from " + Numerals.text(lowest) + " to " + Numerals.text(highest) + ", so nobody is "
                            + (lowest.signum() >= 0 ? "against" : "for") + " the reform",
                    "Give the scale's neutral point as --midpoint, or give its labels values of both signs.");
        }
    }

    private static void requireType(CountedGroup group) {
        String place = "line " + group.label().firstLine();
        if (group.sum().total().signum() == 0) {
            throw new InvalidInputException(
                    place,
                    "every respondent of the group "
                            + Words.quoted(group.label().text()) + " has the weight 0",
                    "Leave it out with --skip GROUP.");
        }
        try {
            Node.requireName(group.label().text());
        } catch (InvalidInputException e) {
            throw e.at(place, "", null);
        }
    }
}
