package org.anonvote.stack.program;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.charset.StandardCharsets;

/** What a local server says to a GET, within moments or not at all. */
public record HttpProbe(int status, String body) {
    public static final int NONE = 0;

    /** The status of a server that takes the connection, and then says nothing. */
    public static final int TIMED_OUT = -1;

    private static final int TIMEOUT_MILLIS = 3000;
    private static final int MOST_BYTES = 64 << 10;

    public static HttpProbe from(URI url) {
        try {
            HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection(Proxy.NO_PROXY);
            connection.setConnectTimeout(TIMEOUT_MILLIS);
            connection.setReadTimeout(TIMEOUT_MILLIS);
            connection.setInstanceFollowRedirects(false);
            int status = connection.getResponseCode();
            try (InputStream in = status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
                return new HttpProbe(
                        status, in == null ? "" : new String(in.readNBytes(MOST_BYTES), StandardCharsets.UTF_8));
            }
        } catch (SocketTimeoutException hanging) {
            return new HttpProbe(TIMED_OUT, "");
        } catch (IOException silence) {
            return new HttpProbe(NONE, "");
        }
    }
}
