package org.anonvote.http;

import io.vertx.ext.web.RoutingContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;

/** A request's query parameters. A misspelt filter would give a wrong answer, so an unknown one is refused. */
public final class Query {
    private static final int MOST_A_PAGE = 1_000;

    private final Map<String, String> given = new LinkedHashMap<>();

    public Query(Iterable<Map.Entry<String, String>> parameters, Collection<String> known) {
        for (Map.Entry<String, String> parameter : parameters) {
            String name = parameter.getKey();
            if (!known.contains(name)) {
                throw new InvalidInputException(
                        Words.excerpt(name),
                        "this route has no such query parameter",
                        known.isEmpty() ? "Leave the query out." : Words.suggestion(name, known));
            }
            if (given.put(name, parameter.getValue()) != null) {
                throw new InvalidInputException(name, "the parameter is given twice", "Give it once.");
            }
        }
    }

    public static Query of(RoutingContext context, String... known) {
        return new Query(context.queryParams(), List.of(known));
    }

    /** A form's fields count as query parameters. */
    public static Query of(PostedDocument posted, String... known) {
        return new Query(posted.parameters(), List.of(known));
    }

    /** As given, empty values too. */
    public Map<String, String> all() {
        return Map.copyOf(given);
    }

    /** An empty value, as a blank field of a form sends, counts as none. */
    public Optional<String> text(String name) {
        return Optional.ofNullable(given.get(name)).filter(value -> !value.isEmpty());
    }

    public List<String> list(String name) {
        return text(name).stream()
                .flatMap(value -> Arrays.stream(value.split(",", -1)))
                .map(String::strip)
                .toList();
    }

    public Optional<String> choice(String name, String... choices) {
        return text(name).map(value -> requireOneOf(name, value, List.of(choices)));
    }

    public boolean isBrief() {
        return choice("view", "full", "brief").filter("brief"::equals).isPresent();
    }

    public int limit(int unlessGiven) {
        String text = text("limit").orElse(String.valueOf(unlessGiven));
        int limit = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
        if (limit < 1 || limit > MOST_A_PAGE) {
            throw refusal("limit", text, "is not a page size", "Give a whole number from 1 to " + MOST_A_PAGE + ".");
        }
        return limit;
    }

    /** The two numbers that {@link #cursor} made of the last item of the page before, for the same {@code listing}. */
    public Optional<long[]> after(String listing) {
        return text("after").map(text -> {
            if (text.matches("[0-9a-f]{40}")) {
                long first = HexFormat.fromHexDigitsToLong(text, 0, 16);
                long second = HexFormat.fromHexDigitsToLong(text, 16, 32);
                if (text.equals(cursor(listing, first, second))) {
                    return new long[] {first, second};
                }
            }
            throw refusal(
                    "after",
                    text,
                    "is not a cursor of this query",
                    "Pass the \"next\" of the page before, and keep its sort and filters.");
        });
    }

    /** @param listing tells one listing from another, so that a cursor cannot be used on the wrong one */
    public static String cursor(String listing, long first, long second) {
        HexFormat hex = HexFormat.of();
        return hex.toHexDigits(first) + hex.toHexDigits(second) + hex.toHexDigits(Objects.hash(listing, first, second));
    }

    public static String requireOneOf(String name, String value, Collection<String> choices) {
        if (!choices.contains(value)) {
            throw refusal(name, value, "is not one of the choices", "Give one of " + String.join(", ", choices) + ".");
        }
        return value;
    }

    public static InvalidInputException refusal(String name, String value, String fault, String fix) {
        return new InvalidInputException(name, Words.quoted(value) + " " + fault, fix)
                .at(name, "", Words.excerpt(value));
    }
}
