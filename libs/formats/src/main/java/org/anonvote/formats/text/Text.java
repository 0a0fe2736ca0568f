package org.anonvote.formats.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.anonvote.model.InvalidInputException;

/**
 * Bytes with their encoding found: by a byte-order mark, else by where the zero bytes are, else UTF-8 if all of it is
 * valid, else Windows-1252.
 */
public final class Text {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Pattern NOT_WESTERN = Pattern.compile("\\P{ASCII}{4}|[\\u00C2\\u00C3]\\P{ASCII}|\\uFFFD");
    private static final int BYTE_ORDER_MARK = 0xFEFF;

    private final Source source;
    private final Charset charset;

    private Text(Source source, Charset charset) {
        this.source = source;
        this.charset = charset;
    }

    public static Text of(Source source) {
        byte[] front = source.front(StatisticsFile.SIGNATURE_BYTES);
        StatisticsFile.requireNone(front);
        String start = HexFormat.of().formatHex(front, 0, Math.min(4, front.length));
        if (start.matches("504b0304|d0cf11e0|1f8b....")) {
            throw new InvalidInputException(
                    "",
                    "the input is an archive, or a workbook that cannot be read here",
                    "Save the sheet as CSV, or unpack the archive, and give that.");
        }
        Charset charset = wideCharset(start).orElse(StandardCharsets.UTF_8);
        try (Reader strict = new InputStreamReader(source.open(), charset.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return new Text(source, charset);
        } catch (CharacterCodingException e) {
            if (charset.equals(StandardCharsets.UTF_8) && !start.startsWith("efbbbf")) {
                return new Text(source, WINDOWS).requireWestern();
            }
            throw new InvalidInputException(
                    "", "the input begins as " + charset + " but is damaged further on", "Save it again as UTF-8.");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The characters from the start, without byte-order marks. */
    public BufferedReader open() throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(source.open(), charset));
        do {
            reader.mark(1);
        } while (reader.read() == BYTE_ORDER_MARK);
        reader.reset();
        return reader;
    }

    /** The first character that is not white space, or -1. */
    public int firstCharacter() {
        try (Reader reader = open()) {
            int c;
            do {
                c = reader.read();
            } while (c >= 0 && Character.isWhitespace(c));
            return c;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Any bytes are valid Windows-1252, but another code page, or UTF-8 in part, would come out as nonsense. */
    private Text requireWestern() {
        if (NOT_WESTERN.matcher(new String(source.front(1 << 16), WINDOWS)).find()) {
            throw new InvalidInputException(
                    "", "the input's encoding is not UTF-8, UTF-16 or Windows-1252 throughout", "Save it as UTF-8.");
        }
        return this;
    }

    private static Optional<Charset> wideCharset(String start) {
        if (start.matches("0000....")) {
            return Optional.of(UTF_32BE);
        }
        if (start.matches("....0000")) {
            return Optional.of(UTF_32LE);
        }
        if (start.matches("(feff|00..).*")) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return start.matches("(fffe|..00).*") ? Optional.of(StandardCharsets.UTF_16LE) : Optional.empty();
    }
}
