package org.anonvote.formats.json;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.anonvote.formats.text.Choices;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A JSON value that knows its place in the document, so that whatever refuses it can say where. */
public final class Node {
    private static final int MAX_NAME = 1_000;
    private static final Pattern STEP = Pattern.compile("\\[(\\d+)]|(\\w+)");

    /** The kinds of JSON value. */
    public enum Kind {
        OBJECT,
        LIST,
        STRING,
        NUMBER,
        BOOLEAN,
        NULL
    }

    private final @Nullable Node parent;
    private final Allowance allowance;
    private final String key;
    private final Kind kind;
    private final String text;
    private final List<Node> children;
    private int line;

    /** @param key the field's name; or, without a parent, the whole place */
    Node(@Nullable Node parent, Allowance allowance, String key, Kind kind, String text) {
        this.parent = parent;
        this.allowance = allowance;
        this.key = key;
        this.kind = kind;
        this.text = text;
        this.children = kind == Kind.OBJECT || kind == Kind.LIST ? new ArrayList<>(4) : List.of();
        if (parent != null) {
            parent.children.add(this);
        }
    }

    /** This value as a document of its own at {@code place}. */
    public Node placedAt(String place) {
        Node copy = copy(null, place);
        copy.line = line;
        return copy;
    }

    void startsAt(int line) {
        this.line = line;
    }

    public Kind kind() {
        return kind;
    }

    /** The name of the field that holds this value. */
    public String key() {
        return key;
    }

    /** A string's content or a number's digits as they were written; empty for an object or a list. */
    public String literal() {
        return text;
    }

    /** A field that may be missing or null. */
    public Optional<Node> find(String field) {
        for (Node child : fields()) {
            if (child.key.equals(field)) {
                return child.kind == Kind.NULL ? Optional.empty() : Optional.of(child);
            }
        }
        return Optional.empty();
    }

    public Node get(String field) {
        return find(field).orElseThrow(() -> refusal("\"" + field + "\" is missing", "Add it."));
    }

    /** This object, if it has no fields but the known ones. */
    public Node only(List<String> known) {
        for (Node child : fields()) {
            if (!known.contains(child.key)) {
                throw child.refusal("unknown field " + Words.quoted(child.key), Words.suggestion(child.key, known));
            }
        }
        return this;
    }

    public List<Node> fields() {
        require(kind == Kind.OBJECT, "an object in { }");
        return Collections.unmodifiableList(children);
    }

    public List<Node> items() {
        require(kind == Kind.LIST, "a list in [ ]");
        return Collections.unmodifiableList(children);
    }

    public <T> List<T> items(Function<Node, T> reader) {
        List<T> items = new ArrayList<>(children.size());
        for (Node item : items()) {
            items.add(reader.apply(item));
        }
        return items;
    }

    /** The items of a list that may be missing. */
    public <T> List<T> items(String field, Function<Node, T> reader) {
        return find(field).map(list -> list.items(reader)).orElse(List.of());
    }

    /** The fields of an object that may be missing. */
    public List<Node> fields(String field) {
        return find(field).map(Node::fields).orElse(List.of());
    }

    /** This value again, on one line. */
    public byte[] toJson() {
        return json().toBytes();
    }

    private Json json() {
        return switch (kind) {
            case OBJECT -> Json.object(out -> children.forEach(field -> out.put(field.key, field.json())));
            case LIST -> Json.list(children, Node::json);
            case STRING -> Json.of(text);
            default -> Json.raw(text);
        };
    }

    public String string() {
        require(kind == Kind.STRING || kind == Kind.NUMBER, "a string");
        return text;
    }

    /** A string that is fit to be stored and shown. */
    public String name() {
        String name = string();
        return placing(() -> requireName(name));
    }

    public static String requireName(String name) {
        if (name.length() > MAX_NAME) {
            throw new TooLargeException(
                    "",
                    "the name has " + Words.count(name.length()) + " characters",
                    "Shorten it to " + Words.count(MAX_NAME) + ".");
        }
        if (Words.hasControlCharacter(name)) {
            throw new InvalidInputException(
                    "", "the name " + Words.quoted(name) + " has a control character", "Remove that character.");
        }
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    /** The choice that this string names. */
    public <T> T oneOf(T[] choices, Function<T, String> key, String what) {
        return Choices.named(string(), choices, key).orElseThrow(() -> {
            List<String> keys = Arrays.stream(choices).map(key).toList();
            return refusal(Words.quoted(text) + " is not " + what, Words.suggestion(text, keys));
        });
    }

    public boolean bool() {
        require(kind == Kind.BOOLEAN, "true or false");
        return text.equals("true");
    }

    /** A number, or a string that holds one, exactly. */
    public BigFraction fraction() {
        require(kind == Kind.NUMBER || kind == Kind.STRING, "a number");
        return placing(() -> Numerals.parse(text, allowance.numberLength()));
    }

    /** The nearest double, for figures that are approximate to begin with. */
    public double approximately() {
        require(kind == Kind.NUMBER, "a number");
        return Double.parseDouble(text);
    }

    public int integer() {
        return integer(fraction());
    }

    /** The number that this node stands for, which must be whole. */
    public int integer(BigFraction number) {
        return (int) whole(number, Integer.SIZE);
    }

    public int integerFrom(int least) {
        int integer = integer();
        if (integer < least) {
            throw refusal(integer + " is too small", "Give at least " + least + ".");
        }
        return integer;
    }

    public long longInteger() {
        return whole(fraction(), Long.SIZE);
    }

    public InvalidInputException refusal(String problem, String fix) {
        return placed(new InvalidInputException("", problem, fix));
    }

    public InvalidInputException excess(String problem, String fix) {
        return placed(new TooLargeException("", problem, fix));
    }

    /** Runs a constructor whose refusals are relative to this node, and gives them their full place. */
    public <T> T placing(Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (InvalidInputException e) {
            throw placed(e);
        }
    }

    /** A path such as {@code types[1].count}. */
    public String place() {
        if (parent == null) {
            return key;
        }
        String above = parent.place();
        if (parent.kind == Kind.LIST) {
            return above + "[" + parent.children.indexOf(this) + "]";
        }
        return (above.isEmpty() ? "" : above + ".") + Words.excerpt(key);
    }

    /** The names of the objects around this value, and the line on which its record starts. */
    public String context() {
        List<String> hints = new ArrayList<>();
        for (Node node = this; node != null; node = node.parent) {
            if (node.kind == Kind.OBJECT && !node.place().isEmpty()) {
                node.find("name")
                        .filter(name -> name.kind == Kind.STRING && !name.equals(this))
                        .ifPresent(name -> hints.add(Words.quoted(name.text)));
            }
            if (node.line > 1 && !node.place().isEmpty()) {
                hints.add("the entry at line " + node.line);
            }
        }
        return String.join(" in ", hints);
    }

    private InvalidInputException placed(InvalidInputException refusal) {
        Node node = this;
        for (Matcher step = STEP.matcher(refusal.place()); step.find(); ) {
            if (step.group(1) != null && node.kind == Kind.LIST) {
                int index = Integer.parseInt(step.group(1));
                node = index < node.children.size() ? node.children.get(index) : node;
            } else if (step.group(2) != null && node.kind == Kind.OBJECT) {
                node = node.find(step.group(2)).orElse(node);
            }
        }
        return refusal.at(node.place(), node.context(), node.shown());
    }

    private long whole(BigFraction number, int bits) {
        if (!Numerals.isWhole(number)) {
            throw refusal(Fractions.brief(number) + " is not a whole number", "Give a whole number.");
        }
        if (number.getNumerator().bitLength() >= bits) {
            throw excess(Fractions.brief(number) + " is out of range", "Give a whole number nearer to 0.");
        }
        return number.getNumerator().longValue() * number.getDenominator().signum();
    }

    private void require(boolean met, String expected) {
        if (!met) {
            throw refusal("found " + shown() + " in place of " + expected, "Give " + expected + ".");
        }
    }

    private String shown() {
        return switch (kind) {
            case OBJECT -> "{...}";
            case LIST ->
                Words.excerpt(children.stream()
                        .limit(40)
                        .map(child -> child.kind == Kind.LIST ? "[...]" : child.shown())
                        .collect(Collectors.joining(", ", "[", "]")));
            default -> kind == Kind.STRING && text.isEmpty() ? "\"\"" : Words.excerpt(text);
        };
    }

    private Node copy(@Nullable Node newParent, String newKey) {
        Node copy = new Node(newParent, allowance, newKey, kind, text);
        children.forEach(child -> child.copy(copy, child.key));
        return copy;
    }
}
