package org.anonvote.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vertx.core.MultiMap;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bodies are written as Latin-1 strings, a character for a byte. */
class PostedBodyTest {
    private static final String TABLE = "count,-1,1\r\n2,1,3\r\n";
    private static final String END = "--fence--\r\n";

    private final MultiMap headers =
            MultiMap.caseInsensitiveMultiMap().add("Content-Type", "multipart/form-data; boundary=fence");
    private final MultiMap query = MultiMap.caseInsensitiveMultiMap();

    @Test
    void aFormGivesItsFileAndTheFieldsAroundIt() {
        query.add("timeLimit", "5");
        String name = new String("Łódź".getBytes(UTF_8), ISO_8859_1);

        PostedDocument posted = read(field("id", "a") + file("name", TABLE) + field("name", name) + END);

        assertThat(posted.bytes()).asString().isEqualTo(TABLE);
        assertThat(posted.parameters())
                .map(parameter -> parameter.getKey() + "=" + parameter.getValue())
                .containsExactly("timeLimit=5", "id=a", "name=Łódź");
    }

    @Test
    void anyBytesPassThroughAFormUnchanged() {
        Random random = new Random(1);
        List<String> pieces = List.of("\r", "\n", "\r\n", "--", "\r\n--fenc!", "\0", "\u00ff", " ", "x".repeat(127));
        for (int run = 0; run < 2_000; run++) {
            StringBuilder content = new StringBuilder();
            int length = run % 2 == 0 ? random.nextInt(20) : 3_900 + random.nextInt(20_000);
            while (content.length() < length) {
                content.append(pieces.get(random.nextInt(pieces.size())));
            }
            PostedDocument posted = read(file("f", content.toString()) + field("id", "a") + END);

            assertThat(new String(posted.bytes(), ISO_8859_1)).as("run " + run).isEqualTo(content.toString());
            assertThat(posted.parameters()).containsExactly(Map.entry("id", "a"));
        }
    }

    @Test
    void withoutAFileNameTheFieldThatIsNoParameterIsTheFile() {
        assertThat(read(field("id", "a") + field("table", TABLE) + END).bytes())
                .asString()
                .isEqualTo(TABLE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"multipart/form-data", "multipart/form-data; boundary=\"other\"", "text/csv"})
    void aContentTypeSetByHandMisleadsNeitherWay(String type) {
        headers.set("Content-Type", type);

        assertThat(read(file("f", TABLE) + END).bytes()).asString().isEqualTo(TABLE);
        assertThat(read(TABLE).bytes()).asString().isEqualTo(TABLE);
    }

    @Test
    void aPreambleAndAFileNameOutsideAsciiAreFine() {
        String form = "A preamble\r\n" + file("f", TABLE).replace("a.csv", "\u00c5\u0081; \\\"x.csv") + END;

        assertThat(read(form).bytes()).asString().isEqualTo(TABLE);
    }

    @Test
    void aFormNeedsExactlyOneFile() {
        assertRefused(file("a", TABLE) + file("b", TABLE) + END, "2 files (\"a\", \"b\")");
        assertRefused(field("id", "a") + END, "no file");
        assertRefused(field("a", TABLE) + field("b", TABLE) + END, "no file");
        assertRefused(field("file", "examples/paper.json") + END, "file=@PATH");
        assertRefused(END, "file=@PATH");
    }

    @Test
    void aFormThatBreaksOffAnywhereIsRefused() {
        String form = file("f", TABLE) + field("id", "a") + END.strip();
        for (int length = "--fence".length(); length < form.length(); length++) {
            assertRefused(form.substring(0, length), "form");
        }
    }

    @Test
    void aFieldMayRepeatTheQueryButNotContradictIt() {
        query.add("id", "a");

        assertThat(read(file("f", TABLE) + field("id", "a") + END).parameters()).hasSize(1);
        assertRefused(file("f", TABLE) + field("id", "b") + END, "id: the query gives \"a\" and the form \"b\"");
    }

    @Test
    void aFieldIsShortText() {
        assertRefused(file("f", TABLE) + field("name", "\u00e9") + END, "not UTF-8");
        assertRefused(file("f", TABLE) + field("name", "x".repeat(20_000)) + END, "too long");
        assertRefused(file("f", TABLE) + field("name", "x").repeat(1_000) + END, "1000 fields");
    }

    @Test
    void everyMemberOfGzipDataIsReadHoweverLateItComes() throws IOException {
        headers.add("Content-Encoding", "GZip");
        InputStream inTwoPackets = new SequenceInputStream(stream(gzip(file("f", TABLE))), stream(gzip(END)));

        assertThat(read(inTwoPackets).bytes()).asString().isEqualTo(TABLE);
    }

    @Test
    void brokenGzipDataIsRefused() throws IOException {
        headers.add("Content-Encoding", "gzip");
        String packed = gzip(TABLE);

        assertRefused(TABLE, "not whole gzip");
        assertRefused(packed + TABLE, "not whole gzip");
        for (int length = 0; length < packed.length(); length++) {
            assertRefused(packed.substring(0, length), "not whole gzip");
        }
    }

    @Test
    void theLimitIsOnTheUnpackedBytes() throws IOException {
        String full = " ".repeat(1 << 20);
        assertThat(read(full).bytes()).hasSize(1 << 20);
        assertThatThrownBy(() -> read(full + " ")).isInstanceOf(TooLargeException.class);

        headers.add("Content-Encoding", "gzip");
        assertThat(read(gzip(full)).bytes()).hasSize(1 << 20);
        assertThatThrownBy(() -> read(gzip(full + " ")))
                .isInstanceOf(TooLargeException.class)
                .hasMessage("The body is larger than 1 MiB once unpacked. Split it.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"br", "deflate", "zstd", "gzip, gzip", "gzip;br"})
    void otherEncodingsAreUnsupported(String encodings) {
        Arrays.stream(encodings.split(";")).forEach(line -> headers.add("Content-Encoding", line));

        assertThatThrownBy(() -> read(TABLE)).isInstanceOfSatisfying(Refusal.class, refusal -> {
            assertThat(refusal.problem().status()).isEqualTo(415);
            assertThat(refusal.headers()).containsEntry("Accept-Encoding", "gzip");
        });
    }

    private void assertRefused(String body, String message) {
        assertThatThrownBy(() -> read(body), "%s", body.length())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    private PostedDocument read(String body) {
        return read(stream(body));
    }

    private PostedDocument read(InputStream body) {
        return new PostedBody(headers, query, body, 1, "Split it.").read(List.of("id", "name", "timeLimit"));
    }

    private static InputStream stream(String body) {
        return new ByteArrayInputStream(body.getBytes(ISO_8859_1));
    }

    private static String field(String name, String value) {
        return "--fence\r\nContent-Disposition: form-data; name=\"" + name + "\"\r\n\r\n" + value + "\r\n";
    }

    private static String file(String name, String content) {
        return field(name + "\"; filename=\"a.csv", content);
    }

    private static String gzip(String text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(ISO_8859_1));
        }
        return packed.toString(ISO_8859_1);
    }
}
