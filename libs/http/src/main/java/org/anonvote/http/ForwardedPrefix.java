package org.anonvote.http;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The path under which a proxy offers this server. */
public final class ForwardedPrefix {
    public static final String HEADER = "X-Forwarded-Prefix";

    /** A plain segment of a path: not dots alone, and with no escape of a dot, a slash, a backslash or a control. */
    private static final Pattern SEGMENT =
            Pattern.compile("(?i)(?!\\.+$)(?!.*%(?:2e|2f|5c|[01]|.?$))[\\w.~!$&'()*+;=:@%-]{1,256}");

    private ForwardedPrefix() {}

    /**
     * What to put before an absolute path in an answer. Anyone can send the header, so whatever is not a plain path, and
     * might lead a client to another host, counts as none.
     *
     * @param headers the header's values; each of a chain of proxies adds one, the outermost first
     */
    public static String of(List<String> headers) {
        List<String> segments = headers.stream()
                .flatMap(list -> Arrays.stream(list.split(",")))
                .map(prefix -> prefix.strip().replaceFirst("^/", "").replaceFirst("/$", ""))
                .filter(prefix -> !prefix.isEmpty())
                .flatMap(prefix -> Arrays.stream(prefix.split("/", -1)))
                .toList();
        return segments.stream().allMatch(SEGMENT.asMatchPredicate())
                ? segments.stream().map(segment -> "/" + segment).collect(Collectors.joining())
                : "";
    }
}
