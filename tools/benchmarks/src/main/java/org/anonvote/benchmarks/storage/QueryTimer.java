package org.anonvote.benchmarks.storage;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times requests to an aggregator, each until its last byte. */
final class QueryTimer {
    private static final int WARM_UPS = 5;
    private static final int RUNS = 11;
    private static final Pattern NEXT = Pattern.compile("\"next\":\"(\\w+)\"}\\s*$");
    private static final Pattern HEAP = Pattern.compile("(?m)^jvm_memory_used_bytes\\{area=\"heap\".* (\\S+)$");

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final URI server;

    QueryTimer(URI server) {
        this.server = server;
    }

    /** An export: how long it took, and the most heap that the aggregator was seen to use meanwhile. */
    record Export(double seconds, double peakHeapBytes) {}

    String text(String path) throws IOException, InterruptedException {
        return get(path, BodyHandlers.ofString());
    }

    double medianMillis(String path) throws IOException, InterruptedException {
        double[] millis = new double[WARM_UPS + RUNS];
        for (int run = 0; run < millis.length; run++) {
            long start = System.nanoTime();
            get(path, BodyHandlers.discarding());
            millis[run] = (System.nanoTime() - start) / 1e6;
        }
        Arrays.sort(millis, WARM_UPS, millis.length);
        return millis[WARM_UPS + RUNS / 2];
    }

    /** Follows a listing to its end, and returns the path of a page from its last thousands. */
    String deepPage(String listing) throws IOException, InterruptedException {
        String behind = listing;
        String page = listing;
        while (true) {
            String text = text(page + "&view=brief&limit=1000");
            Matcher next = NEXT.matcher(text.substring(text.lastIndexOf("\"next\"")));
            if (!next.find()) {
                return behind;
            }
            behind = page;
            page = listing + "&after=" + next.group(1);
        }
    }

    Export export(String path, long expectedLines) throws IOException, InterruptedException {
        long start = System.nanoTime();
        long sampled = 0;
        long lines = 0;
        double peak = 0;
        byte[] chunk = new byte[1 << 16];
        try (InputStream body = get(path, BodyHandlers.ofInputStream())) {
            for (int read = body.read(chunk); read >= 0; read = body.read(chunk)) {
                for (int i = 0; i < read; i++) {
                    lines += chunk[i] == '\n' ? 1 : 0;
                }
                if (System.nanoTime() - start > sampled) {
                    peak = Math.max(peak, heapBytes());
                    sampled += TimeUnit.MILLISECONDS.toNanos(250);
                }
            }
        }
        if (lines != expectedLines) {
            throw new IOException(path + " has " + lines + " lines, not " + expectedLines);
        }
        return new Export((System.nanoTime() - start) / 1e9, peak);
    }

    private double heapBytes() throws IOException, InterruptedException {
        return HEAP.matcher(text("/q/metrics"))
                .results()
                .mapToDouble(pool -> Double.parseDouble(pool.group(1)))
                .sum();
    }

    private <T> T get(String path, HttpResponse.BodyHandler<T> body) throws IOException, InterruptedException {
        HttpResponse<T> response =
                http.send(HttpRequest.newBuilder(server.resolve(path)).build(), body);
        if (response.statusCode() != 200) {
            throw new IOException(path + " answered " + response.statusCode());
        }
        return response.body();
    }
}
