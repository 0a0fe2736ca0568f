package org.anonvote.benchmarks.pipeline;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;

/** Submits batches and waits for them. */
final class BatchClient {
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final URI url;

    BatchClient(URI url) {
        this.url = url;
    }

    /** Returns the seconds from the POST until every job has a stored, optimal result. */
    double run(byte[] submission, Duration pollPause, Runnable atEachPoll) throws IOException, InterruptedException {
        long start = System.nanoTime();
        String id = submit(submission);
        while (true) {
            Node batch = batch(id);
            if (batch.get("failed").integer() + batch.get("bounded").integer() > 0) {
                throw new IllegalStateException("A result of batch " + id + " is not optimal");
            }
            if (batch.get("state").string().equals("complete")) {
                return (System.nanoTime() - start) / 1e9;
            }
            atEachPoll.run();
            Thread.sleep(pollPause.toMillis());
        }
    }

    /** Returns the batch's id once it is acknowledged. */
    String submit(byte[] submission) throws IOException, InterruptedException {
        return send(request("/api/v1/submissions").POST(HttpRequest.BodyPublishers.ofByteArray(submission)))
                .get("id")
                .string();
    }

    Node batch(String id) throws IOException, InterruptedException {
        return send(request("/api/v1/batches/" + id));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(url.resolve(path));
    }

    private Node send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<byte[]> answer = http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        Node body = JsonInput.parse(answer.body());
        if (answer.statusCode() >= 300) {
            throw new IllegalStateException(body.get("detail").string());
        }
        return body;
    }
}
