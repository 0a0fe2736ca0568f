package org.anonvote.aggregator.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http2.Http2Error;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.anonvote.formats.json.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A 200 whose body is sent as it is written, at the client's pace. A failure before the first chunk is an ordinary
 * error. After it, the connection is cut short of the final chunk, so that the part cannot pass for the whole.
 */
public final class StreamedBody {
    public static final String JSON = "application/json";
    public static final String CSV = "text/csv; charset=utf-8";

    private static final Logger LOG = LoggerFactory.getLogger(StreamedBody.class);
    private static final int CHUNK_BYTES = 64 << 10;
    private static final Duration STALL = Duration.ofMinutes(2);

    /** A string that never closes is neither JSON nor CSV, in case a proxy or a script loses the cut itself. */
    private static final byte[] TORN = "\nINCOMPLETE,\"this download broke off".getBytes(UTF_8);

    private final RoutingContext context;
    private final Map<String, String> headers = new LinkedHashMap<>();

    /** Writes a body. */
    @FunctionalInterface
    public interface Body {
        void write(OutputStream out) throws IOException;
    }

    public StreamedBody(RoutingContext context, String mediaType) {
        this.context = context;
        headers.put("Content-Type", mediaType);
        headers.put("Cache-Control", "no-store");
    }

    public static void json(RoutingContext context, Json document) {
        new StreamedBody(context, JSON).send(out -> {
            document.writeTo(out);
            out.write('\n');
        });
    }

    /** Has a browser save the body under a name, which needs no escaping. */
    public StreamedBody savedAs(String fileName) {
        headers.put("Content-Disposition", "attachment; filename=\"" + fileName + "\"");
        return this;
    }

    /** Blocks until the body is sent, or the client has gone. */
    public void send(Body body) {
        HttpServerResponse response = context.response();
        ResponseStream chunks = new ResponseStream(response);
        try {
            if (!context.request().method().equals(HttpMethod.HEAD)) {
                body.write(chunks);
            }
            chunks.end();
        } catch (IOException e) {
            LOG.debug("A client stopped reading", e);
            cut();
        } catch (RuntimeException e) {
            if (!response.headWritten()) {
                throw e;
            }
            LOG.warn("A download broke off: {}", e.toString());
            chunks.tear();
        }
    }

    /**
     * The framework ends the response once the resource returns. An orderly close would let that final chunk out behind
     * the pending ones, so the socket is closed at once, and before returning.
     */
    private void cut() {
        if (context.request().version() == HttpVersion.HTTP_2) {
            context.response().reset(Http2Error.INTERNAL_ERROR.code());
        } else {
            ((ConnectionBase) context.request().connection())
                    .channelHandlerContext()
                    .close()
                    .awaitUninterruptibly();
        }
    }

    private final class ResponseStream extends OutputStream {
        private final HttpServerResponse response;
        private Buffer chunk = Buffer.buffer();

        ResponseStream(HttpServerResponse response) {
            this.response = response;
        }

        @Override
        public void write(int b) {
            chunk.appendByte((byte) b);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            chunk.appendBytes(bytes, offset, length);
            if (chunk.length() >= CHUNK_BYTES) {
                if (!response.headWritten()) {
                    response.setChunked(true).headers().addAll(headers);
                }
                await(response.write(chunk));
                chunk = Buffer.buffer(2 * CHUNK_BYTES);
            }
        }

        void end() throws IOException {
            if (!response.headWritten()) {
                response.headers().addAll(headers);
            }
            await(response.end(chunk));
        }

        void tear() {
            try {
                await(response.write(chunk.appendBytes(TORN)));
            } catch (IOException e) {
                LOG.debug("A client stopped reading", e);
            }
            cut();
        }

        private static void await(Future<Void> write) throws IOException {
            try {
                write.toCompletionStage().toCompletableFuture().get(STALL.toMillis(), TimeUnit.MILLISECONDS);
            } catch (ExecutionException | TimeoutException e) {
                throw new IOException(e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IOException(e);
            }
        }
    }
}
