package org.anonvote.streaming;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import org.anonvote.formats.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvelopeTest {
    private static final String DOCUMENT = "{\"index\":7,\"name\":\"Zürich\"}";
    private static final Envelope ENVELOPE = new Envelope("first.try", -2, DOCUMENT.getBytes(UTF_8));

    @Test
    void versionOneIsPlainJsonWithTheEnvelopeInFront() {
        assertThat(new String(ENVELOPE.toBytes(), UTF_8))
                .isEqualTo(
                        "{\"format\":1,\"batch\":\"first.try\",\"claim\":\"fffffffffffffffe\",\"index\":7,\"name\":\"Zürich\"}");
    }

    @Test
    void theDocumentComesBackByteForByte() throws Exception {
        assertThat(Envelope.read(ENVELOPE.toBytes())).usingRecursiveComparison().isEqualTo(ENVELOPE);
    }

    @Test
    void aLaterFormatIsKeptButAFailureNeedsOnlyTheFirst() throws Exception {
        byte[] record = new Envelope(2, "b", 5, DOCUMENT.getBytes(UTF_8)).toBytes();

        assertThat(record).asString(UTF_8).startsWith("{\"format\":2,");
        assertThat(Envelope.read(record).format()).isEqualTo(2);
        assertThat(Envelope.read(record).with(Result.failed(7, "No.")).format()).isOne();
    }

    @Test
    void theBeginningOfARecordIsEnoughToFailItsJob() {
        byte[] torn = Arrays.copyOf(ENVELOPE.toBytes(), ENVELOPE.toBytes().length - 5);

        assertThat(Envelope.failure(torn, "Too large.").orElseThrow().toBytes())
                .asString(UTF_8)
                .contains("\"claim\":\"fffffffffffffffe\",\"index\":7", "failed", "Too large.");
        assertThat(Envelope.failure("garbage".getBytes(UTF_8), "Too large.")).isEmpty();
    }

    @Test
    void aRecordThatWasLaidOutAgainIsStillRead() throws Exception {
        Envelope read = Envelope.read(
                "{ \"format\": 1,\n \"batch\": \"b\", \"claim\": \"0a\",\n \"index\": 7 }".getBytes(UTF_8));

        assertThat(read.claim()).isEqualTo(10);
        assertThat(new String(read.document(), UTF_8)).isEqualTo("{\"index\": 7 }");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                 | empty
            garbage                                            | not JSON
            [1]                                                | not a JSON object
            {"index":0}                                        | no "format"
            {"format":4,"anything":{}}                         | format version 4, but this release reads versions 1 to 3
            {"format":1,"batch":"a b","claim":"01","index":0}  | not an id
            {"format":1,"batch":"a","claim":"xyz","index":0}   | hexadecimal
            {"format":1,"batch":"a","claim":"01"}              | nothing after its claim
            """)
    void anUnreadableRecordSaysWhy(String record, String reason) {
        assertThatThrownBy(() -> Envelope.read(record.getBytes(UTF_8)))
                .isInstanceOf(UnreadableRecordException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aMutatedRecordIsReadOrRefusedWithAReason() {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            try {
                assertThat(Envelope.read(Mutations.of(ENVELOPE.toBytes(), random))
                                .document())
                        .startsWith((byte) '{');
            } catch (UnreadableRecordException e) {
                assertThat(e.reason()).startsWith("The record");
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 19_999);
    }
}
