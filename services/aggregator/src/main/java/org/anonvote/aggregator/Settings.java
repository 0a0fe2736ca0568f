package org.anonvote.aggregator;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.util.Optional;

/**
 * What an operator may set, as environment variables: {@code jdbcUrl} is {@code ANONVOTE_JDBC_URL}. The {@code
 * ANONVOTE_KAFKA_*} variables are read by {@link org.anonvote.streaming.KafkaSettings}.
 */
@ConfigMapping(prefix = "anonvote")
public interface Settings {
    /** The address to listen on. Beyond loopback it needs a token, or open access. */
    @WithDefault("127.0.0.1")
    String host();

    /** The port of the API and the page. */
    @WithDefault("8080")
    int port();

    /** The bearer token that every API route needs, here and at ingest. */
    Optional<String> token();

    /** Where submissions are passed on to. */
    @WithDefault("http://127.0.0.1:8081")
    URI ingestUrl();

    /** The PostgreSQL database. Its tables are created and upgraded as soon as it answers. */
    @WithDefault("jdbc:postgresql://127.0.0.1:5432/anonvote")
    String jdbcUrl();

    /** The database user, who must be able to create tables. */
    @WithDefault("anonvote")
    String jdbcUser();

    /** That user's password. */
    Optional<String> jdbcPassword();
}
