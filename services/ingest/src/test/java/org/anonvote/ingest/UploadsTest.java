package org.anonvote.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.anonvote.formats.text.Source;
import org.anonvote.http.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UploadsTest {
    private static final int LARGE = 256 << 10;

    private final Uploads uploads = new Uploads(1);

    private <T> T receive(byte[] body, Function<Source, T> use) {
        try {
            return uploads.receive(new ByteArrayInputStream(body), use);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] read(Source source) {
        try (InputStream in = source.open()) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, LARGE - 1, LARGE, 2 * LARGE + 1})
    void aBodyCanBeReadTwiceFromMemoryOrFromDisk(int size) {
        byte[] body = new byte[size];
        new Random(size).nextBytes(body);

        List<byte[]> readings = receive(body, source -> List.of(read(source), read(source)));

        assertThat(readings).containsExactly(body, body);
    }

    @Test
    void aLargeBodyKeepsOutOtherLargeOnesOnlyWhileItIsInHand() {
        byte[] large = new byte[LARGE];

        byte[] small = receive(large, held -> {
            assertThatThrownBy(() -> receive(large, UploadsTest::read))
                    .isInstanceOfSatisfying(
                            Refusal.class,
                            refusal -> assertThat(refusal.problem().status()).isEqualTo(429));
            return receive(new byte[3], UploadsTest::read);
        });

        assertThat(small).hasSize(3);
        assertThat(receive(large, UploadsTest::read)).hasSize(LARGE);
    }
}
