package org.anonvote.http;

import io.vertx.core.MultiMap;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** The way in for every request's body: plain or gzipped, bare or as the file of a form, and within a limit. */
public final class PostedBody {
    private static final Set<String> GZIP = Set.of("gzip", "x-gzip");
    private static final String BROKE_OFF = "the upload broke off or stalled";
    private static final String NOT_GZIP = "the body is not whole gzip data, though Content-Encoding says gzip";

    private final MultiMap headers;
    private final MultiMap query;
    private final InputStream sent;
    private final int mebibytes;
    private final String ifTooLarge;

    /**
     * @param mebibytes the most that the body may hold, as sent and once unpacked
     * @param ifTooLarge what to do about a larger one, as a sentence
     */
    public PostedBody(RoutingContext context, InputStream sent, int mebibytes, String ifTooLarge) {
        this(context.request().headers(), context.queryParams(), sent, mebibytes, ifTooLarge);
    }

    PostedBody(MultiMap headers, MultiMap query, InputStream sent, int mebibytes, String ifTooLarge) {
        this.headers = headers;
        this.query = query;
        this.sent = sent;
        this.mebibytes = mebibytes;
        this.ifTooLarge = ifTooLarge;
    }

    /** Both {@link #unpack} and {@link #unwrap}, in memory. */
    public PostedDocument read(Collection<String> parameters) {
        try {
            return unwrap(Source.of(unpack().readAllBytes()), parameters);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The body without its content encoding, to be read once. Its faults are thrown as invalid input. */
    public InputStream unpack() {
        List<String> encodings = headers.getAll("Content-Encoding").stream()
                .flatMap(list -> Arrays.stream(list.split(",")))
                .map(encoding -> encoding.strip().toLowerCase(Locale.ROOT))
                .filter(encoding -> !encoding.isEmpty() && !encoding.equals("identity"))
                .toList();
        InputStream body = new Guarded(sent, new InvalidInputException("", BROKE_OFF, "Send it again."));
        if (encodings.isEmpty()) {
            return body;
        }
        if (encodings.size() > 1 || !GZIP.contains(encodings.get(0))) {
            throw Refusal.of(
                    415,
                    "The Content-Encoding " + Words.quoted(String.join(", ", encodings)) + " is not supported",
                    "Send the body as it is, without that header, or as gzip.");
        }
        var notGzip = new InvalidInputException("", NOT_GZIP, "Compress it with gzip, or leave the header out.");
        try {
            // The JDK's reader may end after any member of the data, without a word, if the next has not yet arrived.
            return new Guarded(
                    GzipCompressorInputStream.builder()
                            .setInputStream(body)
                            .setDecompressConcatenated(true)
                            .get(),
                    notGzip);
        } catch (IOException e) {
            throw notGzip;
        }
    }

    /**
     * @param unpacked all that {@link #unpack} gave
     * @param parameters the names that the route takes
     */
    public PostedDocument unwrap(Source unpacked, Collection<String> parameters) {
        try {
            Optional<MultipartForm> form = MultipartForm.in(unpacked, headers.get("Content-Type"));
            return form.isPresent()
                    ? form.get().document(query.entries(), parameters)
                    : new PostedDocument(unpacked, query.entries());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Stops at the limit, and blames the client for a failure to read. */
    private final class Guarded extends InputStream {
        private final InputStream in;
        private final InvalidInputException ifBroken;
        private long total;

        Guarded(InputStream in, InvalidInputException ifBroken) {
            this.in = in;
            this.ifBroken = ifBroken;
        }

        @Override
        public int read() {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) {
            int count;
            try {
                count = in.read(bytes, offset, length);
            } catch (IOException e) {
                throw ifBroken;
            }
            total += Math.max(0, count);
            if (total > (long) mebibytes << 20) {
                String when = in instanceof GzipCompressorInputStream ? " once unpacked" : "";
                throw new TooLargeException("", "The body is larger than " + mebibytes + " MiB" + when, ifTooLarge);
            }
            return count;
        }
    }
}
