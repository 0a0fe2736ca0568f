package org.anonvote.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.MimeIOException;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.Field;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.stream.NameValuePair;
import org.apache.james.mime4j.stream.RawField;
import org.apache.james.mime4j.stream.RawFieldParser;
import org.apache.james.mime4j.stream.RecursionMode;
import org.jspecify.annotations.Nullable;

/** A body of {@code multipart/form-data}: one file, and fields that stand for query parameters. Nothing is copied. */
final class MultipartForm {
    private static final int FRONT_BYTES = 4 << 10;
    private static final int MAX_FIELD_BYTES = 16 << 10;
    private static final int MAX_PARTS = 1_000;
    private static final String HOW = "Send one file, as curl's -F file=@PATH does.";

    /** A boundary, and then headers of which one is a part's. No JSON or table begins so. */
    private static final Pattern OPENING = Pattern.compile(
            "(?i)\\s*--([\\w'()+,./:=?-]{1,200})\r?\n(?:content-[\\w-]+:.*\r?\n){0,8}content-disposition:");

    /** Strict, or a form that breaks off would pass for one with a shorter file. */
    private static final MimeConfig PARSING =
            MimeConfig.custom().setStrictParsing(true).setMaxContentLen(-1).build();

    private final Source body;
    private final String boundary;

    /** @param front the content, cut off just past the most that a field may hold */
    private record FormPart(int index, String name, boolean isFile, byte[] front) {}

    private MultipartForm(Source body, String boundary) {
        this.body = body;
        this.boundary = boundary;
    }

    /**
     * The form that the body is, if it is one. The content decides, as a client that sets Content-Type by hand may call
     * a form JSON, or JSON a form.
     */
    static Optional<MultipartForm> in(Source body, @Nullable String contentType) {
        String front = new String(body.front(FRONT_BYTES), ISO_8859_1);
        Matcher opening = OPENING.matcher(front);
        Optional<String> boundary = opening.lookingAt()
                ? Optional.of(opening.group(1))
                : Optional.ofNullable(contentType)
                        .flatMap(type -> attribute(new RawField("Content-Type", type), "boundary"))
                        .filter(declared -> front.contains("--" + declared));
        return boundary.map(found -> new MultipartForm(body, found));
    }

    PostedDocument document(List<Map.Entry<String, String>> query, Collection<String> known) throws IOException {
        List<FormPart> parts = parts();
        int file = file(parts, known).index();
        List<Map.Entry<String, String>> fields = new ArrayList<>();
        for (FormPart part : parts) {
            if (part.index() != file) {
                fields.add(Map.entry(part.name(), text(part)));
            }
        }
        return new PostedDocument(() -> open(file), merged(query, fields));
    }

    /** The part with a file name or, if none has one, the part that is not a parameter. */
    private static FormPart file(List<FormPart> parts, Collection<String> known) {
        boolean named = parts.stream().anyMatch(FormPart::isFile);
        List<FormPart> files = parts.stream()
                .filter(part -> named ? part.isFile() : !known.contains(part.name()))
                .toList();
        if (files.size() > 1 && named) {
            String names = files.stream()
                    .limit(5)
                    .map(part -> Words.quoted(part.name()))
                    .collect(Collectors.joining(", "));
            throw new InvalidInputException(
                    "", "the form has " + files.size() + " files (" + names + ")", "Send one file a request.");
        }
        if (files.size() != 1 || (!named && files.get(0).front().length == 0)) {
            throw new InvalidInputException("", "the form has no file", HOW);
        }
        FormPart file = files.get(0);
        if (!named && new String(file.front(), UTF_8).matches("@?[\\w./-]+")) {
            throw new InvalidInputException(
                    Words.excerpt(file.name()), "the form has no file, only a word or a file's name", HOW);
        }
        return file;
    }

    private static String text(FormPart field) {
        String place = Words.excerpt(field.name());
        if (field.front().length > MAX_FIELD_BYTES) {
            throw new InvalidInputException(place, "the form's field is too long for a parameter", HOW);
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(field.front())).toString();
        } catch (CharacterCodingException e) {
            throw new InvalidInputException(place, "the form's field is not UTF-8 text", "Send it as UTF-8.");
        }
    }

    private static List<Map.Entry<String, String>> merged(
            List<Map.Entry<String, String>> query, List<Map.Entry<String, String>> fields) {
        List<Map.Entry<String, String>> all = new ArrayList<>(query);
        for (Map.Entry<String, String> field : fields) {
            List<String> inQuery = values(query, field.getKey());
            if (inQuery.isEmpty()) {
                all.add(field);
            } else if (!inQuery.equals(values(fields, field.getKey()))) {
                throw new InvalidInputException(
                        Words.excerpt(field.getKey()),
                        "the query gives " + Words.quoted(String.join(", ", inQuery)) + " and the form "
                                + Words.quoted(String.join(", ", values(fields, field.getKey()))),
                        "Give it in one of the two.");
            }
        }
        return all;
    }

    private static List<String> values(List<Map.Entry<String, String>> parameters, String name) {
        return parameters.stream()
                .filter(parameter -> parameter.getKey().equals(name))
                .map(Map.Entry::getValue)
                .toList();
    }

    private List<FormPart> parts() throws IOException {
        List<FormPart> parts = new ArrayList<>();
        try (InputStream in = body.open()) {
            MimeTokenStream tokens = tokens(in);
            Field disposition = null;
            int depth = 0;
            for (EntityState state = tokens.getState(); state != EntityState.T_END_OF_STREAM; state = tokens.next()) {
                if (state == EntityState.T_FIELD
                        && tokens.getField().getName().equalsIgnoreCase("Content-Disposition")) {
                    disposition = tokens.getField();
                } else if (state == EntityState.T_BODY) {
                    parts.add(part(parts.size(), disposition, tokens.getDecodedInputStream()));
                    disposition = null;
                }
                depth += state == EntityState.T_START_MULTIPART ? 1 : 0;
                if (depth > 1 || parts.size() > MAX_PARTS) {
                    throw new InvalidInputException(
                            "", "the form has a form within it, or more than " + MAX_PARTS + " fields", HOW);
                }
            }
        } catch (MimeException | MimeIOException e) {
            throw new InvalidInputException(
                    "", "the multipart form is malformed, or ends before its last boundary", HOW);
        }
        return parts;
    }

    private static FormPart part(int index, @Nullable Field disposition, InputStream content) throws IOException {
        Optional<RawField> header =
                Optional.ofNullable(disposition).map(field -> new RawField(field.getName(), field.getBody()));
        return new FormPart(
                index,
                header.flatMap(field -> attribute(field, "name")).orElse(""),
                header.flatMap(field -> attribute(field, "filename").or(() -> attribute(field, "filename*")))
                        .isPresent(),
                content.readNBytes(MAX_FIELD_BYTES + 1));
    }

    private InputStream open(int index) throws IOException {
        InputStream whole = body.open();
        MimeTokenStream tokens = tokens(whole);
        try {
            for (int seen = 0; seen <= index; ) {
                seen += tokens.next() == EntityState.T_BODY ? 1 : 0;
            }
        } catch (MimeException e) {
            throw new IOException("A form changed between two readings", e);
        }
        return new FilterInputStream(tokens.getDecodedInputStream()) {
            @Override
            public void close() throws IOException {
                whole.close();
            }
        };
    }

    private MimeTokenStream tokens(InputStream in) {
        MimeTokenStream tokens = new MimeTokenStream(PARSING);
        tokens.setRecursionMode(RecursionMode.M_NO_RECURSE);
        tokens.parseHeadless(in, "multipart/form-data; boundary=\"" + boundary + "\"");
        return tokens;
    }

    private static Optional<String> attribute(RawField header, String name) {
        return RawFieldParser.DEFAULT.parseRawBody(header).getParams().stream()
                .filter(pair -> pair.getName().toLowerCase(Locale.ROOT).equals(name))
                .map(NameValuePair::getValue)
                .filter(value -> value != null && !value.isEmpty())
                .findFirst();
    }
}
