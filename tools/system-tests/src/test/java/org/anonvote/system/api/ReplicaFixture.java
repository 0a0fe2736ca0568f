package org.anonvote.system.api;

import io.restassured.specification.RequestSpecification;
import java.nio.file.Path;
import org.anonvote.stack.Part;
import org.anonvote.stack.Stack;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Product;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** A second aggregator on the shared stack's Kafka and PostgreSQL. This one has a token. */
abstract class ReplicaFixture {
    static final String TOKEN = "a-token-for-this-test";

    static Stack shared;
    static Stack replica;

    final Api first = new Api(shared.url());
    final Api second = new Api(replica.url());

    @BeforeAll
    static void start(@TempDir Path folder) throws InterruptedException {
        shared = SharedStack.get();
        replica = Stack.in(folder)
                .home(Product.HOME)
                .only(Part.AGGREGATOR)
                .variable("ANONVOTE_KAFKA_BOOTSTRAP_SERVERS", shared.kafka())
                .variable("ANONVOTE_JDBC_URL", shared.jdbcUrl())
                .variable("ANONVOTE_JDBC_USER", shared.jdbcUser())
                .variable("ANONVOTE_JDBC_PASSWORD", shared.jdbcPassword())
                .variable("ANONVOTE_INGEST_URL", shared.url("ingest").toString())
                .variable("ANONVOTE_TOKEN", TOKEN)
                .start();
    }

    @AfterAll
    static void stop() {
        replica.close();
    }

    RequestSpecification withToken() {
        return second.request().header("Authorization", "Bearer " + TOKEN);
    }
}
