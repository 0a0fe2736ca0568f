package org.anonvote.cli.client;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import org.anonvote.cli.console.CommandException;
import org.anonvote.cli.console.CommandPart;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says where the pipeline is. */
public final class Address extends CommandPart {
    private static final String DEFAULT = "http://127.0.0.1:8080";

    @Option(
            names = "--url",
            paramLabel = "URL",
            description =
                    "The pipeline. Default: ANONVOTE_URL, or " + DEFAULT + ". If it needs a token, set ANONVOTE_TOKEN.")
    @Nullable
    String url;

    public Pipeline pipeline() {
        String given = url != null ? url : console().variable("ANONVOTE_URL").orElse(DEFAULT);
        try {
            URI uri = new URI(given.contains("://") ? given : "http://" + given).parseServerAuthority();
            if (List.of("http", "https").contains(uri.getScheme())
                    && uri.getHost() != null
                    && uri.getPort() <= 0xFFFF
                    && uri.getUserInfo() == null
                    && uri.getQuery() == null
                    && uri.getFragment() == null) {
                return Pipeline.at(uri, console());
            }
            throw notAnAddress();
        } catch (URISyntaxException e) {
            throw notAnAddress();
        }
    }

    /** The text is not repeated, as it may hold a password. */
    private static CommandException notAnAddress() {
        return new CommandException(
                CommandException.BAD_INPUT,
                "--url or ANONVOTE_URL is not a pipeline's address. Give one like " + DEFAULT + ".");
    }
}
