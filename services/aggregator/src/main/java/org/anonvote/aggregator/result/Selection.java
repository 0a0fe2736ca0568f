package org.anonvote.aggregator.result;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.anonvote.formats.result.Finding;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.http.Query;
import org.anonvote.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * Which of a batch's results are asked for, and in what order.
 *
 * @param name text that the result's name must contain
 */
record Selection(
        Set<Finding> outcomes, List<Range> ranges, @Nullable String name, Field sort, boolean descending) {

    /** Inclusive bounds, infinite where none was given. A result that lacks the field is not within them. */
    record Range(Field field, double min, double max) {}

    /** Every result, in index order. */
    static Selection all() {
        return new Selection(EnumSet.allOf(Finding.class), List.of(), null, Field.INDEX, false);
    }

    /** The query parameters that filter. */
    static List<String> filters(Map<String, Field> fields) {
        List<String> filters = new ArrayList<>(List.of("status", "gain", "name"));
        fields.keySet().forEach(field -> filters.addAll(List.of("min." + field, "max." + field)));
        return filters;
    }

    static Selection read(Query query, Map<String, Field> fields) {
        List<Range> ranges = new ArrayList<>();
        for (Field field : fields.values()) {
            Optional<Double> min = bound(query, "min." + field.name());
            Optional<Double> max = bound(query, "max." + field.name());
            if (min.isPresent() || max.isPresent()) {
                ranges.add(
                        new Range(field, min.orElse(Double.NEGATIVE_INFINITY), max.orElse(Double.POSITIVE_INFINITY)));
            }
        }
        String sort = query.text("sort").orElse(Field.INDEX.name());
        boolean descending = sort.startsWith("-");
        String sortField = Query.requireOneOf("sort", sort.substring(descending ? 1 : 0), fields.keySet());
        return new Selection(
                outcomes(query),
                List.copyOf(ranges),
                query.text("name").map(Words::printable).orElse(null),
                Objects.requireNonNull(fields.get(sortField)),
                descending);
    }

    Optional<Range> range(Field field) {
        return ranges.stream().filter(range -> range.field().equals(field)).findFirst();
    }

    /**
     * The field whose index gives the results in order. Where a filter holds a field at one value, that field's index
     * gives them by index too, and without the others in between.
     */
    Field order() {
        return ranges.stream()
                .filter(range -> sort.equals(Field.INDEX) && range.min() == range.max())
                .map(Range::field)
                .findFirst()
                .orElse(sort);
    }

    private static Set<Finding> outcomes(Query query) {
        Set<Finding> outcomes = EnumSet.allOf(Finding.class);
        List<String> statuses = query.list("status");
        if (!statuses.isEmpty()) {
            statuses.forEach(status -> Query.requireOneOf("status", status, List.of("optimal", "bounded", "failed")));
            outcomes.removeIf(outcome -> !statuses.contains(outcome.status().key()));
        }
        query.choice("gain", "true", "false")
                .ifPresent(gain -> outcomes.retainAll(Set.of(gain.equals("true") ? Finding.GAIN : Finding.NO_GAIN)));
        return outcomes;
    }

    private static Optional<Double> bound(Query query, String parameter) {
        return query.text(parameter).map(text -> {
            try {
                return Numerals.parse(text).doubleValue();
            } catch (InvalidInputException e) {
                throw new InvalidInputException(parameter, e.problem(), e.fix()).at(parameter, "", Words.excerpt(text));
            }
        });
    }
}
