package org.anonvote.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.anonvote.stack.host.Ports;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadSettingsIT {
    @ParameterizedTest
    @CsvSource({
        "ingest,     ANONVOTE_TOKEN,      two words",
        "worker,     ANONVOTE_TOKEN,      two words",
        "aggregator, ANONVOTE_PARTITIONS, many",
        "aggregator, ANONVOTE_INGEST_URL, ftp://127.0.0.1"
    })
    void aServiceEndsWithOneLineThatNamesTheSetting(String service, String name, String value) {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Path jar = Product.HOME.resolve("services/" + service + "/quarkus-run.jar");
        String nobody = Ports.LOOPBACK + ":" + Ports.anyFree();

        Command.Outcome outcome = Command.of(java, "-XX:TieredStopAtLevel=1", "-jar", jar)
                .variable("ANONVOTE_PORT", Ports.anyFree())
                .variable("ANONVOTE_KAFKA_BOOTSTRAP_SERVERS", nobody)
                .variable("ANONVOTE_JDBC_URL", "jdbc:postgresql://" + nobody + "/none")
                .variable(name, value)
                .run();

        assertThat(outcome.status()).isOne();
        assertThat(outcome.err().lines()).anyMatch(line -> line.startsWith(name + " is "));
        assertThat(outcome.out() + outcome.err()).doesNotContain("at org.anonvote");
    }
}
