package org.anonvote.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.util.NetUtil;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.net.InetAddress;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.anonvote.experiments.Submission;
import org.jspecify.annotations.Nullable;

/** Who may call a service. Every request is checked before its body is read. */
public final class Access {
    /** Ahead of the framework's own routes, whose refusals have no body. */
    private static final int ORDER = -10_000;

    private static final Set<HttpMethod> READS = Set.of(HttpMethod.GET, HttpMethod.HEAD);
    private static final String BEARER = "Bearer ";
    private static final Pattern TOKEN = Pattern.compile("[!-~]+");

    /** Plain paths outside /api. One with a semicolon or an escape is not open, as a later router may respell it. */
    private static final Pattern OPEN_PATH = Pattern.compile("(?!/api(/|$))[\\w./-]*");

    private final byte @Nullable [] token;
    private final boolean localNamesOnly;

    /**
     * @param host the address that the service is about to listen on
     * @throws IllegalStateException if that would expose it by accident, or if no client could send the token
     */
    public Access(String host, Optional<String> token, boolean allowOpenAccess) {
        this.token = token.map(Access::checked).orElse(null);
        this.localNamesOnly = token.isEmpty() && !allowOpenAccess;
        if (localNamesOnly && !isLoopback(host)) {
            throw new IllegalStateException("ANONVOTE_HOST is " + host + ", which is not loopback, and no token is set."
                    + " Set ANONVOTE_TOKEN, or set ANONVOTE_ALLOW_OPEN_ACCESS=true to let anyone who reaches it in.");
        }
    }

    /** Puts the checks in front of every route, and has every error answered as a problem document. */
    public void install(Router router) {
        Problems.install(router, ORDER);
        router.route().order(ORDER + 1).handler(context -> {
            context.response().putHeader("X-Content-Type-Options", "nosniff");
            refusal(context).ifPresentOrElse(refusal -> Problems.send(context, refusal), context::next);
        });
    }

    private Optional<Refusal> refusal(RoutingContext context) {
        HttpServerRequest request = context.request();
        boolean reads = READS.contains(request.method());
        HostAndPort authority = request.authority();
        if (localNamesOnly && authority != null && !isLoopback(authority.host())) {
            return Optional.of(Refusal.of(
                    403,
                    "Without a token, this server answers only to localhost and loopback addresses",
                    "Use one of those, or set ANONVOTE_TOKEN."));
        }
        if (!reads && comesFromAnotherOrigin(request)) {
            return Optional.of(Refusal.of(
                    403,
                    "A web page of another origin may not write here",
                    "Use this server's own page, or a client that is not a browser."));
        }
        String path;
        try {
            path = context.normalizedPath();
            request.params();
        } catch (IllegalArgumentException e) {
            return Optional.of(Refusal.of(400, "The address has a broken escape", "Write a percent sign as %25."));
        }
        if (!(reads && OPEN_PATH.matcher(path).matches()) && !isAuthorized(request)) {
            return Optional.of(Refusal.of(
                    401,
                    "The token is missing or wrong",
                    "Send the server's ANONVOTE_TOKEN as \"Authorization: Bearer TOKEN\"."));
        }
        // The HTTP decoder has already refused a length that is not a number.
        String length = request.getHeader("Content-Length");
        if (length != null && Long.parseLong(length) > Submission.MAX_BYTES) {
            return Optional.of(Problems.ofStatus(413));
        }
        return Optional.empty();
    }

    private boolean isAuthorized(HttpServerRequest request) {
        if (token == null) {
            return true;
        }
        String header = request.getHeader("Authorization");
        // The time that isEqual takes depends only on the length of its first argument.
        return header != null
                && header.regionMatches(true, 0, BEARER, 0, BEARER.length())
                && MessageDigest.isEqual(
                        header.substring(BEARER.length()).strip().getBytes(UTF_8), token);
    }

    /** Sec-Fetch-Site survives a proxy that rewrites Host; a browser that does not send it sends Origin. */
    private static boolean comesFromAnotherOrigin(HttpServerRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        if (site != null) {
            return !site.equals("same-origin") && !site.equals("none");
        }
        String origin = request.getHeader("Origin");
        if (origin == null) {
            return false;
        }
        HostAndPort server = request.authority();
        if (server == null) {
            return true;
        }
        String own = server.port() < 0 ? server.host() : server.host() + ":" + server.port();
        return !origin.equalsIgnoreCase("http://" + own) && !origin.equalsIgnoreCase("https://" + own);
    }

    /** Never asks DNS: what a name resolves to is up to whoever owns the name. */
    private static boolean isLoopback(String host) {
        String name = host.toLowerCase(Locale.ROOT);
        InetAddress address = NetUtil.createInetAddressFromIpAddressString(name);
        return address == null ? name.equals("localhost") : address.isLoopbackAddress();
    }

    private static byte[] checked(String token) {
        if (!TOKEN.matcher(token.strip()).matches()) {
            throw new IllegalStateException("ANONVOTE_TOKEN is blank, or has a space or a character outside ASCII,"
                    + " so no client could send it. Use letters, digits and punctuation.");
        }
        return token.strip().getBytes(UTF_8);
    }
}
