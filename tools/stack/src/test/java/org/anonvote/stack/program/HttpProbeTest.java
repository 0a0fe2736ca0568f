package org.anonvote.stack.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import org.anonvote.stack.host.Ports;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class HttpProbeTest {
    @Test
    void aServerThatHangsIsToldFromOneThatIsGone() throws IOException {
        URI url;
        try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            url = Ports.url(mute.getLocalPort());

            assertThat(HttpProbe.from(url).status()).isEqualTo(HttpProbe.TIMED_OUT);
        }
        assertThat(HttpProbe.from(url).status()).isEqualTo(HttpProbe.NONE);
    }
}
