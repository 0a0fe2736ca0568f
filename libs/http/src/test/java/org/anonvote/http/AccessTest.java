package org.anonvote.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Optional;
import java.util.stream.Collectors;
import org.anonvote.model.InvalidInputException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccessTest {
    private static final Vertx VERTX = Vertx.vertx();
    private static final int LOCAL = serve(new Access("127.0.0.1", Optional.empty(), false));
    private static final int GUARDED = serve(new Access("127.0.0.1", Optional.of("sesame"), false));
    private static final int OPEN = serve(new Access("127.0.0.1", Optional.empty(), true));

    @AfterAll
    static void stop() {
        VERTX.close().toCompletionStage().toCompletableFuture().join();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::", "192.0.2.1", "vote.example"})
    void listeningBeyondLoopbackNeedsATokenOrConsent(String host) {
        assertThatThrownBy(() -> new Access(host, Optional.empty(), false))
                .hasMessageContainingAll(host, "ANONVOTE_TOKEN", "ANONVOTE_ALLOW_OPEN_ACCESS");
        new Access(host, Optional.of("sesame"), false);
        new Access(host, Optional.empty(), true);
    }

    @Test
    void aTokenThatNoClientCouldSendIsRefusedWithoutBeingShown() {
        assertThatThrownBy(() -> new Access("::1", Optional.of("open sesame"), false))
                .hasMessageContaining("ANONVOTE_TOKEN")
                .hasMessageNotContaining("sesame");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/things", "//api/things", "/q/../api/things", "/%61pi/things", "/api;a=b/things"})
    void everySpellingOfAnApiPathNeedsTheToken(String path) throws IOException {
        assertThat(head(GUARDED, "GET " + path, "Host: localhost")).contains(" 401 ", "WWW-Authenticate: Bearer");
    }

    @ParameterizedTest
    @CsvSource({"Bearer sesame,200", "bearer sesame,200", "Bearer sesam,401", "Bearer,401", "Basic sesame,401"})
    void onlyTheTokenItselfIsAccepted(String authorization, int status) throws IOException {
        assertThat(head(GUARDED, "GET /api/things", "Host: vote.example", "Authorization: " + authorization))
                .startsWith("HTTP/1.1 " + status);
    }

    @Test
    void probesAndThePageNeedNoToken() throws IOException {
        assertThat(head(GUARDED, "GET /q/health", "Host: localhost")).startsWith("HTTP/1.1 200");
        assertThat(head(GUARDED, "GET /api.js", "Host: localhost")).startsWith("HTTP/1.1 200");
    }

    @ParameterizedTest
    @CsvSource({
        "Origin: http://localhost:8080,200",
        "Origin: http://localhost:8081,403",
        "Origin: http://other.example,403",
        "Origin: null,403",
        "Sec-Fetch-Site: same-origin,200",
        "Sec-Fetch-Site: same-site,403",
        "Sec-Fetch-Site: cross-site,403",
        "User-Agent: curl,200"
    })
    void onlyTheServersOwnPageMayWrite(String header, int status) throws IOException {
        assertThat(head(LOCAL, "POST /api/things", "Host: localhost:8080", header))
                .startsWith("HTTP/1.1 " + status);
    }

    @ParameterizedTest
    @CsvSource({"localhost:80,200", "127.0.0.1,200", "[::1]:80,200", "vote.example,403", "127.0.0.1.example,403"})
    void aLocalServerAnswersOnlyToLocalNames(String host, int status) throws IOException {
        assertThat(head(LOCAL, "GET /api/things", "Host: " + host)).startsWith("HTTP/1.1 " + status);
        assertThat(head(OPEN, "GET /api/things", "Host: " + host)).startsWith("HTTP/1.1 200");
    }

    @ParameterizedTest
    @CsvSource({
        "GET /nothing,404",
        "PUT /q/health,405",
        "GET /invalid,400",
        "GET /fault,500",
        "GET /%zz,400",
        "GET /api/things?a=5%,400"
    })
    void everyErrorIsAProblemDocument(String request, int status) throws IOException {
        assertThat(head(LOCAL, request, "Host: localhost"))
                .startsWith("HTTP/1.1 " + status)
                .contains("application/problem+json");
    }

    @Test
    void aClientThatIsStillUploadingGetsTheRefusal() throws Exception {
        HttpRequest upload = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + LOCAL + "/api/things"))
                .version(HttpClient.Version.HTTP_1_1)
                .POST(HttpRequest.BodyPublishers.ofByteArray(new byte[65 << 20]))
                .build();

        HttpResponse<String> answer = HttpClient.newHttpClient().send(upload, HttpResponse.BodyHandlers.ofString());

        assertThat(answer.statusCode()).isEqualTo(413);
        assertThat(answer.body()).contains("64 MiB");
    }

    private static int serve(Access access) {
        Router router = Router.router(VERTX);
        access.install(router);
        router.route("/api/things").handler(context -> context.end("things"));
        router.get("/api.js").handler(context -> context.end("script"));
        router.get("/q/health").handler(context -> context.end("up"));
        router.get("/invalid").handler(context -> context.fail(new InvalidInputException("x", "bad", "Mend it.")));
        router.get("/fault").handler(context -> context.fail(new IllegalStateException("on purpose")));
        return VERTX.createHttpServer()
                .requestHandler(router)
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .actualPort();
    }

    /** Speaks over a socket, as an HTTP client would tidy the path and refuse to set Host. */
    private static String head(int port, String request, String... headers) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\n\r\n").getBytes(UTF_8));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
                    .lines()
                    .takeWhile(line -> !line.isEmpty())
                    .collect(Collectors.joining("\n"));
        }
    }
}
