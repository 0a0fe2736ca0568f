package org.anonvote.experiments;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;

/** Asks for error bars beside a submission, by a flag or a query parameter. */
public record BootstrapRequest(int draws, long seed) {
    /** The names of the two options. */
    public static final List<String> NAMES = List.of("bootstrap", "seed");

    /** Empty unless the options ask for a bootstrap. */
    public static Optional<BootstrapRequest> in(Map<String, String> options) {
        String draws = options.get("bootstrap");
        if (draws == null && options.containsKey("seed")) {
            throw new InvalidInputException(
                    "seed", "a seed is for a bootstrap", "Give the number of draws too, or leave it out.");
        }
        return Optional.ofNullable(draws)
                .map(given -> new BootstrapRequest(
                        (int) whole("bootstrap", given, 1, Submission.MAX_JOBS),
                        whole("seed", options.getOrDefault("seed", "1"), Long.MIN_VALUE, Long.MAX_VALUE)));
    }

    public Map<String, String> options() {
        return Map.of("bootstrap", String.valueOf(draws), "seed", String.valueOf(seed));
    }

    private static long whole(String option, String text, long least, long most) {
        BigInteger number = text.matches("-?[0-9]{1,19}") ? new BigInteger(text) : null;
        if (number == null
                || number.compareTo(BigInteger.valueOf(least)) < 0
                || number.compareTo(BigInteger.valueOf(most)) > 0) {
            throw new InvalidInputException(
                    option,
                    Words.quoted(text) + " is not a whole number from " + least + " to " + most,
                    option.equals("seed") ? "Give one such as 1." : "Give the number of draws, such as 1000.");
        }
        return number.longValue();
    }
}
