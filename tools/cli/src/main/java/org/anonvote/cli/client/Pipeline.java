package org.anonvote.cli.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.anonvote.cli.console.CommandException;
import org.anonvote.cli.console.Console;
import org.anonvote.experiments.BatchOptions;
import org.anonvote.formats.Problem;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Deadline;
import org.anonvote.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A running pipeline. A refusal ends the command with the pipeline's own words, and an outage is waited out. */
public final class Pipeline {
    private static final Duration CONNECT = Duration.ofSeconds(5);
    private static final Duration ANSWER = Duration.ofMinutes(2);
    private static final Duration ANSWER_TO_SUBMISSION = Duration.ofMinutes(30);
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Duration PATIENCE_ONCE_SUBMITTED = Duration.ofMinutes(5);
    private static final Duration PAUSE = Duration.ofMillis(500);

    private final String url;
    private final Console console;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT)
            .build();
    private boolean reached;
    private Duration patience = PATIENCE;

    private Pipeline(String url, Console console) {
        this.url = url;
        this.console = console;
    }

    /** The console gives the token, and takes notes of outages. */
    public static Pipeline at(URI uri, Console console) {
        return new Pipeline(uri.toString().replaceFirst("(/api/v1)?/*$", ""), console);
    }

    /** Safe to repeat, as the query or the document must give an id. */
    public Node submit(Source body, Map<String, String> query) {
        HttpRequest.BodyPublisher publisher = HttpRequest.BodyPublishers.ofInputStream(() -> {
            try {
                return body.open();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        Node accepted = json(
                request("/submissions", query).timeout(ANSWER_TO_SUBMISSION).POST(publisher), "id");
        patience = PATIENCE_ONCE_SUBMITTED;
        return accepted;
    }

    public Node batch(String id) {
        return json(request(batchPath(id), Map.of()), "state");
    }

    /** One page of batches, newest first. */
    public Node batches(Map<String, String> query) {
        return json(request("/batches", query), "batches");
    }

    /** Of one batch, or of all. */
    public Node summary(@Nullable String id, Map<String, String> query) {
        return json(request((id == null ? "" : batchPath(id)) + "/summary", query), "ratios");
    }

    /** One page of results. */
    public List<Node> results(String id, Map<String, String> query) {
        return json(request(batchPath(id) + "/results", query), "results")
                .get("results")
                .items();
    }

    public Node result(String id, int index) {
        return json(request(batchPath(id) + "/results/" + index, Map.of()), "status");
    }

    /** Streams the results that the query selects, in its {@code format}. */
    public void export(String id, Map<String, String> query, OutputStream out) {
        try (InputStream in = send(request(batchPath(id) + "/results", query))) {
            in.transferTo(out);
        } catch (IOException e) {
            throw new CommandException(
                    CommandException.FAILED,
                    "the export broke off, so what was written is incomplete (" + e.getMessage()
                            + "). Try again: anonvote export " + id);
        }
    }

    public Node cancel(String id) {
        return json(
                request("/submissions/" + BatchOptions.requireId(id), Map.of()).DELETE(), "state");
    }

    public void delete(String id) {
        bytes(request(batchPath(id), Map.of()).DELETE());
    }

    public static void pause(Duration duration) {
        try {
            Thread.sleep(duration.toMillis());
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    private static String batchPath(String id) {
        return "/batches/" + BatchOptions.requireId(id);
    }

    private HttpRequest.Builder request(String path, Map<String, String> query) {
        String pairs = query.entrySet().stream()
                .map(pair -> encoded(pair.getKey()) + "=" + encoded(pair.getValue()))
                .collect(Collectors.joining("&"));
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(url + "/api/v1" + path + (pairs.isEmpty() ? "" : "?" + pairs)))
                .timeout(ANSWER);
        console.variable("ANONVOTE_TOKEN").ifPresent(token -> {
            if (!token.matches("\\p{Print}+")) {
                throw new CommandException(
                        CommandException.BAD_INPUT, "ANONVOTE_TOKEN has a character that HTTP cannot carry.");
            }
            request.header("Authorization", "Bearer " + token);
        });
        return request;
    }

    /** @param telling a field that a pipeline's answer has, and that another server's would not */
    private Node json(HttpRequest.Builder request, String telling) {
        byte[] body = bytes(request);
        try {
            Node answer = JsonInput.parse(body);
            answer.get(telling);
            return answer;
        } catch (InvalidInputException e) {
            throw notAPipeline("a document of another kind");
        }
    }

    private byte[] bytes(HttpRequest.Builder request) {
        try (InputStream in = send(request)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new CommandException(CommandException.FAILED, "the answer from " + url + " broke off. Try again.");
        }
    }

    private InputStream send(HttpRequest.Builder request) {
        Deadline giveUp = null;
        while (true) {
            try {
                return sendOnce(request.build());
            } catch (UnavailableException e) {
                if (!reached || (giveUp != null && giveUp.hasPassed())) {
                    throw new CommandException(CommandException.FAILED, String.valueOf(e.getMessage()));
                }
                if (giveUp == null) {
                    giveUp = Deadline.after(patience);
                    console.note("The pipeline is unavailable. Trying again for up to " + patience.toSeconds() + " s.");
                }
                pause(e.retryAfter());
            }
        }
    }

    private InputStream sendOnce(HttpRequest request) throws UnavailableException {
        try {
            HttpResponse<InputStream> response = http.send(request, HttpResponse.BodyHandlers.ofInputStream());
            reached = true;
            if (response.statusCode() / 100 == 2) {
                return response.body();
            }
            throw refusal(response);
        } catch (HttpTimeoutException e) {
            throw new UnavailableException("the pipeline at " + url + " does not answer in time.", PAUSE);
        } catch (IOException e) {
            throw new UnavailableException(
                    "cannot reach a pipeline at " + url + (e.getMessage() == null ? "" : " (" + e.getMessage() + ")")
                            + ". Start one with 'anonvote up', or give its address with --url.",
                    PAUSE);
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    private CommandException refusal(HttpResponse<InputStream> response) throws IOException, UnavailableException {
        int status = response.statusCode();
        Optional<String> detail;
        try (InputStream body = response.body()) {
            detail = Optional.of(
                    Words.printable(Problem.fromJson(body.readNBytes(1 << 16)).detail()));
        } catch (InvalidInputException notAProblem) {
            detail = Optional.empty();
        }
        if (status == 429 || (status >= 502 && status <= 504)) {
            Duration retryAfter = response.headers()
                    .firstValue("Retry-After")
                    .filter(seconds -> seconds.matches("\\d{1,6}"))
                    .map(seconds -> Duration.ofSeconds(Math.max(1, Math.min(5, Long.parseLong(seconds)))))
                    .orElse(PAUSE);
            throw new UnavailableException(detail.orElse(url + " answers " + status + "."), retryAfter);
        }
        if (status == 401) {
            return new CommandException(
                    CommandException.BAD_INPUT,
                    "the pipeline at " + url + " wants its token. Set ANONVOTE_TOKEN to it.");
        }
        return detail.map(message -> new CommandException(
                        status / 100 == 4 ? CommandException.BAD_INPUT : CommandException.FAILED, message))
                .orElseGet(() -> notAPipeline("status " + status));
    }

    private CommandException notAPipeline(String answer) {
        return new CommandException(
                CommandException.FAILED, url + " answers with " + answer + ". Check that it is a pipeline's address.");
    }

    private static CommandException interrupted() {
        Thread.currentThread().interrupt();
        return new CommandException(CommandException.FAILED, "interrupted");
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
