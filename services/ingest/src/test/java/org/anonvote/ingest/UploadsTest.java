package org.anonvote.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.anonvote.formats.text.Source;
import org.anonvote.http.PostedDocument;
import org.anonvote.http.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UploadsTest {
    private static final byte[] LARGE = new byte[1 << 20];

    private final Uploads uploads = new Uploads(1);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, (256 << 10) - 1, 256 << 10, (256 << 10) + 1, 1_000_000})
    void aBodyReadsTheSameTwiceInMemoryAndFromDisk(int length) {
        byte[] body = new byte[length];
        new Random(length).nextBytes(body);

        assertThat(this.<List<byte[]>>receive(body, source -> List.of(bytes(source), bytes(source))))
                .containsExactly(body, body);
    }

    @Test
    void aLargeBodyKeepsOutLargeOnesOnlyUntilItEndsEvenInFailure() {
        assertThatThrownBy(() -> receive(LARGE, first -> {
                    assertThat(receive(new byte[10], UploadsTest::bytes)).hasSize(10);
                    return receive(LARGE, UploadsTest::bytes);
                }))
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.problem().status()).isEqualTo(429));

        assertThat(receive(LARGE, UploadsTest::bytes)).hasSameSizeAs(LARGE);
    }

    private <T> T receive(byte[] body, Function<Source, T> use) {
        try {
            return uploads.receive(new ByteArrayInputStream(body), use);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] bytes(Source source) {
        return new PostedDocument(source, List.of()).bytes();
    }
}
