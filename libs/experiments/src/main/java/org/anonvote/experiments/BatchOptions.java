package org.anonvote.experiments;

import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** What a submission says about its batch as a whole, in the document or beside it. Each part is checked. */
public record BatchOptions(
        @Nullable String id,
        @Nullable String name,
        @Nullable Duration timeLimit,
        BigFraction gap,
        boolean bracketLevels) {
    public static final List<String> NAMES = List.of("id", "name", "timeLimit", "gap", "bracketLevels");

    static final BatchOptions NONE = new BatchOptions(null, null, null, BigFraction.ZERO, false);

    private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,127}");
    private static final BigFraction MAX_SECONDS =
            BigFraction.of(Duration.ofDays(365).toSeconds());

    /** With options given beside the document, by their {@link #NAMES}. They prevail, but two ids must agree. */
    public BatchOptions with(Map<String, String> given) {
        String beside = beside(given, "id", BatchOptions::requireId).orElse(id);
        if (id != null && !id.equals(beside)) {
            throw new InvalidInputException(
                            "id",
                            "the document's id \"" + id + "\" is not the \"" + beside + "\" that it was sent under",
                            "Make them equal, or give only one.")
                    .at("id", "", id);
        }
        return new BatchOptions(
                beside,
                beside(given, "name", Node::requireName).orElse(name),
                beside(given, "timeLimit", BatchOptions::duration).orElse(timeLimit),
                beside(given, "gap", BatchOptions::share).orElse(gap),
                beside(given, "bracketLevels", BatchOptions::truth).orElse(bracketLevels));
    }

    static BatchOptions read(Node node) {
        return new BatchOptions(
                node.find("id")
                        .map(id -> id.placing(() -> requireId(id.string())))
                        .orElse(null),
                node.find("name").map(Node::name).orElse(null),
                node.find("timeLimit")
                        .map(limit -> limit.placing(() -> duration(limit.literal())))
                        .orElse(null),
                node.find("gap")
                        .map(gap -> gap.placing(() -> share(gap.literal())))
                        .orElse(BigFraction.ZERO),
                node.find("bracketLevels").map(Node::bool).orElse(false));
    }

    /** The id, if it is fit for a URL and a Kafka key. */
    public static String requireId(String id) {
        if (!ID.matcher(id).matches()) {
            throw new InvalidInputException(
                            "id",
                            Words.quoted(id) + " cannot be a batch id",
                            "Use up to 128 letters, digits, '.', '_' and '-', and begin with a letter or a digit.")
                    .at("id", "", Words.excerpt(id));
        }
        return id;
    }

    private static <T> Optional<T> beside(Map<String, String> given, String option, Function<String, T> reader) {
        return Optional.ofNullable(given.get(option)).map(text -> {
            try {
                return reader.apply(text);
            } catch (InvalidInputException e) {
                throw e.at(option, "", Words.excerpt(text));
            }
        });
    }

    private static boolean truth(String text) {
        if (!text.equals("true") && !text.equals("false")) {
            throw new InvalidInputException("", Words.quoted(text) + " is not a truth value", "Give true or false.");
        }
        return text.equals("true");
    }

    private static BigFraction share(String text) {
        BigFraction share = Numerals.parse(text);
        if (share.signum() < 0) {
            throw new InvalidInputException(
                    "",
                    Fractions.brief(share) + " cannot be a gap",
                    "Give a share of the welfare, such as 1e-9, or 0 for the optimum.");
        }
        return share;
    }

    private static Duration duration(String text) {
        BigFraction seconds = Numerals.parse(text);
        if (seconds.signum() <= 0 || seconds.compareTo(MAX_SECONDS) > 0) {
            throw new InvalidInputException(
                    "",
                    Fractions.brief(seconds) + " cannot be a time limit",
                    "Give a positive number of seconds, at most a year's.");
        }
        return Duration.ofNanos(
                seconds.bigDecimalValue(9, RoundingMode.UP).unscaledValue().longValueExact());
    }
}
