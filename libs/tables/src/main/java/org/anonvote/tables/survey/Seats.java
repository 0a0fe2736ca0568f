package org.anonvote.tables.survey;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.apache.commons.numbers.fraction.BigFraction;

/** How many agents each group of a survey has: as given one by one, or as its share of a total. */
final class Seats {
    private static final String OPTION = "seats";
    private static final String FORMS = "Give either one total, as --seats 9, or --seats GROUP=N for every group.";

    private final Map<String, BigFraction> byGroup;
    private final int total;

    Seats(SurveyOptions options) {
        List<String> given = options.all(OPTION);
        boolean isTotal = given.size() == 1 && !given.get(0).contains("=");
        if (!isTotal && (given.isEmpty() || !given.stream().allMatch(text -> text.contains("=")))) {
            throw new InvalidInputException(
                    "--seats", given.isEmpty() ? "no seats are given" : "a total is given with other seats", FORMS);
        }
        given.forEach(Seats::whole);
        byGroup = isTotal ? Map.of() : options.numbers(OPTION);
        total = isTotal ? whole(given.get(0)) : 0;
    }

    int[] of(List<Label> groups, List<BigFraction> weights) {
        return byGroup.isEmpty() ? shared(weights) : given(groups);
    }

    private int[] given(List<Label> groups) {
        String all = " The groups are " + Labels.listed(groups) + ".";
        for (String key : byGroup.keySet()) {
            if (groups.stream().noneMatch(group -> group.key().equals(key))) {
                throw SurveyOptions.refusal(OPTION, key, "is no group with respondents", "Give it no seats." + all);
            }
        }
        return groups.stream()
                .mapToInt(group -> {
                    BigFraction seats = byGroup.get(group.key());
                    if (seats == null) {
                        String fix = "Give it --seats GROUP=N, or leave it out with --skip GROUP." + all;
                        throw SurveyOptions.refusal(OPTION, group.text(), "is a group without seats", fix);
                    }
                    return seats.intValue();
                })
                .toArray();
    }

    /** By largest remainder. A seat that a small group is owed comes from the group that is furthest above its quota. */
    private int[] shared(List<BigFraction> weights) {
        if (total < weights.size()) {
            throw new InvalidInputException(
                    "--seats",
                    Words.count(weights.size()) + " groups need a seat each, and there are " + total,
                    "Give more seats, or leave some groups out with --skip GROUP.");
        }
        BigFraction sum = Fractions.sum(weights);
        List<BigFraction> quotas = weights.stream()
                .map(weight -> weight.multiply(total).divide(sum))
                .toList();
        int[] seats = quotas.stream()
                .mapToInt(quota ->
                        Math.max(1, quota.bigDecimalValue(0, RoundingMode.DOWN).intValueExact()))
                .toArray();
        Comparator<Integer> byClaim = Comparator.<Integer, BigFraction>comparing(
                        g -> quotas.get(g).subtract(seats[g]))
                .thenComparing(quotas::get)
                .thenComparing(Comparator.reverseOrder());
        for (int left = total - Arrays.stream(seats).sum(); left != 0; left -= Integer.signum(left)) {
            var groups = IntStream.range(0, seats.length).boxed();
            if (left > 0) {
                seats[groups.max(byClaim).orElseThrow()]++;
            } else {
                seats[groups.filter(g -> seats[g] > 1).min(byClaim).orElseThrow()]--;
            }
        }
        return seats;
    }

    private static int whole(String text) {
        BigFraction seats = SurveyOptions.number(OPTION, text, text.substring(text.lastIndexOf('=') + 1));
        if (!Numerals.isWhole(seats) || seats.signum() <= 0 || Numerals.bits(seats) >= Integer.SIZE - 1) {
            throw SurveyOptions.refusal(
                    OPTION,
                    text,
                    "is not a number of seats",
                    "Give a whole number of at least 1. To leave a group out, use --skip GROUP.");
        }
        return seats.intValue();
    }
}
