package org.anonvote.cli;

import static org.anonvote.cli.Ran.PAPER;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The client against scripted misbehaviour. The system tests run the same commands on a real pipeline. */
class ClientTest {
    private static final String ACCEPTED = "{'id':'b','size':2}";

    private final Queue<Answer> answers = new ConcurrentLinkedQueue<>();
    private final Queue<String> requests = new ConcurrentLinkedQueue<>();
    private HttpServer server;

    /** @param missing how many promised bytes are never sent */
    private record Answer(int status, String body, int missing) {}

    @BeforeEach
    void listen() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        exchange.getRequestBody().readAllBytes();
        requests.add(
                exchange.getRequestURI() + " " + exchange.getRequestHeaders().getFirst("Authorization"));
        Answer answer = answers.remove();
        byte[] body = answer.body().replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        exchange.sendResponseHeaders(answer.status(), body.length + answer.missing());
        try (OutputStream out = exchange.getResponseBody()) {
            out.write(body);
            out.flush();
        }
    }

    private void script(int status, String body) {
        answers.add(new Answer(status, body, 0));
    }

    private Ran run(String... arguments) {
        String url = "127.0.0.1:" + server.getAddress().getPort() + "/api/v1/";
        return Ran.with(Map.of("ANONVOTE_URL", url, "ANONVOTE_TOKEN", "secret"), "", arguments);
    }

    @Test
    void aSubmissionIsSentAgainUnderTheSameId() {
        script(503, "{'status':503,'detail':'Kafka is down.'}");
        script(202, ACCEPTED);

        assertThat(run("submit", PAPER, "--name", "a&b c").output()).isEqualTo("b\n");
        assertThat(requests).hasSize(2).containsOnly(requests.element());
        assertThat(requests.element()).matches("/api/v1/submissions\\?id=[\\w-]+&name=a%26b%20c Bearer secret");
    }

    @Test
    void waitingOutlastsAnOutageAndAFailedJobIsStatusOne() {
        script(202, ACCEPTED);
        script(200, "{'state':'running','size':2,'finished':1,'failed':0}");
        script(502, "<html>");
        script(200, "{'state':'complete','size':2,'finished':2,'failed':1}");
        script(200, "first\nsecond\n");

        Ran ran = run("submit", PAPER, "--wait", "--json");

        assertThat(ran.status()).isOne();
        assertThat(ran.out()).isEqualTo("first\nsecond\n");
        assertThat(ran.err()).contains("Trying again", "1 job failed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--table", "--json --table", "--by eps"})
    void waitingPrintsWhatSolvePrints(String options) {
        String sweep = Ran.EXAMPLES + "sweep.json";
        String results = Ran.anonvote("solve", sweep, "--json").output();
        script(202, ACCEPTED);
        script(
                200,
                "{'state':'complete','kind':'sweep','size':40,'finished':40,'parameters':[{'name':'eps','size':40}]}");
        answers.add(new Answer(200, results.replace("'", "\\u0027"), 0));

        assertThat(run(("submit " + sweep + " --wait " + options).split(" "))
                        .output()
                        .replaceAll("\"timings[^}]*", ""))
                .isEqualTo(Ran.anonvote(("solve " + sweep + " " + options).split(" "))
                        .output()
                        .replaceAll("\"timings[^}]*", ""));
    }

    @Test
    void anExportThatBreaksOffIsNotTakenForWhole() {
        script(200, "{'state':'complete','size':2,'finished':2}");
        answers.add(new Answer(200, "index\n0\n", 2));

        Ran ran = run("export", "b");

        assertThat(ran.status()).isOne();
        assertThat(ran.err()).contains("incomplete");
    }

    @Test
    void refusalsAreToldInThePipelinesWordsWithoutTheToken() {
        script(409, "{'status':409,'detail':'The id is taken.'}");
        script(401, "{'status':401,'detail':'No.'}");
        script(200, "<html>");
        script(200, "{'hello':1}");

        assertThat(run("submit", PAPER).message(2)).isEqualTo("anonvote: The id is taken.\n");
        assertThat(run("batches").message(2)).contains("ANONVOTE_TOKEN").doesNotContain("secret");
        assertThat(run("batches").message(1)).contains("a pipeline's address");
        assertThat(run("batches").message(1)).contains("a pipeline's address");
    }

    @Test
    void noPipelineIsSaidAtOnce() {
        server.stop(0);

        assertThat(run("batches").message(1))
                .contains("cannot reach", "anonvote up")
                .doesNotContain("Trying again");
    }
}
