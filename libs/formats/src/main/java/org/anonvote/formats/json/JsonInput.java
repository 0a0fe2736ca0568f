package org.anonvote.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Predicate;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Text;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.jspecify.annotations.Nullable;

/** Reads a stream of JSON values into {@link Node}s one at a time, so that a long list is never in memory. */
public final class JsonInput {
    /** Of the documents' parsers and generators. */
    static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNumberLength(10 * Numerals.MAX_LENGTH)
                    .maxStringLength(Allowance.OWN.numberLength())
                    .maxNameLength(1_000)
                    .build())
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();

    private static final int MAX_DEPTH = 16;
    private static final int MAX_FIELDS = 256;

    private final JsonParser parser;
    private final Allowance allowance;
    private long nodes;
    private long characters;

    /** What to do with an open input. */
    public interface Reading<T> {
        T from(JsonInput input) throws IOException;
    }

    private interface Opening {
        JsonParser open() throws IOException;
    }

    private JsonInput(JsonParser parser, Allowance allowance) {
        this.parser = parser;
        this.allowance = allowance;
    }

    /** The one value in UTF-8 bytes that this project wrote. */
    public static Node parse(byte[] json) {
        return read(() -> FACTORY.createParser(json), Allowance.OWN, JsonInput::single);
    }

    /** The one value in a user's file or request. */
    public static Node parse(Source source, Allowance allowance) {
        return read(Text.of(source), allowance, JsonInput::single);
    }

    /** The fields of an object through the one named {@code last}, if they are enough. The rest is not looked at. */
    public static Node parseFront(byte[] json, Predicate<Node> enough, String last) {
        return read(() -> FACTORY.createParser(json), Allowance.OWN, input -> {
            input.requireValue();
            if (input.parser.currentToken() != JsonToken.START_OBJECT) {
                return input.value("");
            }
            Node front = new Node(null, Allowance.OWN, "", Node.Kind.OBJECT, "");
            for (String field = input.nextField(front); field != null; field = input.nextField(front)) {
                input.build(front, field, 1);
                if (field.equals(last) && enough.test(front)) {
                    break;
                }
            }
            return front;
        });
    }

    public static <T> T read(Text text, Allowance allowance, Reading<T> reading) {
        return read(() -> FACTORY.createParser(text.open()), allowance, reading);
    }

    /** Moves to the next value at the top level or in the current list; false at the end of either. */
    public boolean next() throws IOException {
        JsonToken token = parser.nextToken();
        return token != null && token != JsonToken.END_ARRAY;
    }

    public boolean atList() {
        return parser.currentToken() == JsonToken.START_ARRAY;
    }

    /** The current value, whole. */
    public Node value(String place) throws IOException {
        nodes = 0;
        characters = 0;
        return build(null, place, 0);
    }

    /**
     * The current value, except that the list in its field {@code streamed} goes to {@code reading}, which must
     * consume it, and is left empty in the value.
     */
    public Node value(String streamed, Reading<?> reading) throws IOException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            return value("");
        }
        nodes = 0;
        characters = 0;
        Node object = new Node(null, allowance, "", Node.Kind.OBJECT, "");
        object.startsAt(parser.currentTokenLocation().getLineNr());
        for (String field = nextField(object); field != null; field = nextField(object)) {
            if (field.equals(streamed) && atList()) {
                add(object, field, Node.Kind.LIST, "");
                reading.from(new JsonInput(parser, allowance));
            } else {
                build(object, field, 1);
            }
        }
        return object;
    }

    /** Refuses anything after the document. */
    public void requireEnd() throws IOException {
        if (parser.nextToken() != null) {
            throw new InvalidInputException(
                    place(parser.currentTokenLocation()),
                    "more follows the end of the document",
                    "Remove it, or give it separately.");
        }
    }

    private Node single() throws IOException {
        requireValue();
        Node node = value("");
        requireEnd();
        return node;
    }

    private void requireValue() throws IOException {
        if (!next()) {
            throw new InvalidInputException("", "the input is empty", "Give a JSON document.");
        }
    }

    private Node build(@Nullable Node parent, String key, int depth) throws IOException {
        Node node = switch (parser.currentToken()) {
            case START_OBJECT -> add(parent, key, Node.Kind.OBJECT, "");
            case START_ARRAY -> add(parent, key, Node.Kind.LIST, "");
            case VALUE_STRING -> add(parent, key, Node.Kind.STRING, parser.getText());
            case VALUE_TRUE, VALUE_FALSE -> add(parent, key, Node.Kind.BOOLEAN, parser.getText());
            case VALUE_NULL -> add(parent, key, Node.Kind.NULL, "null");
            default -> add(parent, key, Node.Kind.NUMBER, parser.getText());
        };
        if (parent == null) {
            node.startsAt(parser.currentTokenLocation().getLineNr());
        }
        if (depth > MAX_DEPTH) {
            throw node.refusal("the document nests more than " + MAX_DEPTH + " deep", "Remove the extra brackets.");
        }
        if (node.kind() == Node.Kind.OBJECT) {
            for (String field = nextField(node); field != null; field = nextField(node)) {
                build(node, field, depth + 1);
            }
        } else if (node.kind() == Node.Kind.LIST) {
            while (next()) {
                build(node, "", depth + 1);
            }
        }
        return node;
    }

    private Node add(@Nullable Node parent, String key, Node.Kind kind, String text) {
        Node node = new Node(parent, allowance, key, kind, text);
        characters += key.length() + text.length();
        if (++nodes > allowance.nodes() || characters > allowance.characters()) {
            throw node.excess(
                    "this part of the document is too large",
                    "Keep it within " + Words.count(allowance.nodes()) + " items and "
                            + Words.count(allowance.characters()) + " characters.");
        }
        return node;
    }

    /** Moves to the value of the object's next field and gives its name, or null at the object's end. */
    private @Nullable String nextField(Node object) throws IOException {
        String field = parser.nextFieldName();
        if (field == null) {
            return null;
        }
        List<Node> earlier = object.fields();
        for (Node other : earlier) {
            if (other.key().equals(field)) {
                throw other.refusal(Words.quoted(field) + " is given twice", "Keep one of them.");
            }
        }
        if (earlier.size() >= MAX_FIELDS) {
            throw object.excess("the object has more than " + MAX_FIELDS + " fields", "Remove the unknown ones.");
        }
        parser.nextToken();
        return field;
    }

    private static <T> T read(Opening opening, Allowance allowance, Reading<T> reading) {
        try (JsonParser parser = opening.open()) {
            try {
                return reading.from(new JsonInput(parser, allowance));
            } catch (StreamConstraintsException e) {
                throw new TooLargeException(
                        place(parser.currentLocation()),
                        "a name, a string or a number here is far too long",
                        "Keep numbers within " + Words.count(allowance.numberLength()) + " characters.");
            } catch (JsonProcessingException e) {
                throw malformed(e, e.getLocation() == null ? parser.currentLocation() : e.getLocation());
            }
        } catch (CharConversionException e) {
            throw new InvalidInputException("", "the input is not text", "Give JSON in UTF-8.");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static InvalidInputException malformed(JsonProcessingException e, JsonLocation location) {
        String message = String.valueOf(e.getOriginalMessage());
        if (e instanceof JsonEOFException || message.contains("end-of-input")) {
            return new InvalidInputException(
                    place(location),
                    "this is not valid JSON: it ends too soon",
                    "Close every bracket and quotation mark, and check that the whole file was sent.");
        }
        // Jackson goes on to advise programmers, which is of no use to the author of the file.
        String cause = message.replaceFirst(
                        "(?s)(: enable `| \\(consider enabling| \\(not recognized| \\(for \\w+ starting).*", "")
                .replaceAll(" \\(code [^)]*\\)", "");
        return new InvalidInputException(
                place(location),
                "this is not valid JSON: " + Words.printable(cause),
                "Correct it there. JSON wants straight double quotes, and has no comments, NaN or trailing commas.");
    }

    private static String place(JsonLocation location) {
        return "line " + location.getLineNr() + ", column " + location.getColumnNr();
    }
}
