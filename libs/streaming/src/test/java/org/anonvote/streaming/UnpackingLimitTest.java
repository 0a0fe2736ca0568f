package org.anonvote.streaming;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.junit.jupiter.api.Test;

/** The cases in which the broker is asked nothing. The system tests have those in which the limit is set. */
class UnpackingLimitTest {
    private static Optional<String> warningWithoutTheRight(ConfigEntry... entries) {
        KafkaSettings settings = KafkaSettings.fromEnvironment(Map.of());
        return UnpackingLimit.warning(Topic.RESULTS, new Config(List.of(entries)), settings, limit -> false);
    }

    @Test
    void anOlderBrokerIsWarnedOf() {
        assertThat(warningWithoutTheRight().orElseThrow()).contains("do not know", "Kafka 4.4");
    }

    @Test
    void aLimitThatCannotBeSetIsGivenAsACommand() {
        assertThat(warningWithoutTheRight(new ConfigEntry(UnpackingLimit.SETTING, "2147483639"))
                        .orElseThrow())
                .contains("--alter --topic anonvote.results --add-config max.decompressed.message.bytes=18874368");
    }

    @Test
    void aLowerLimitOfTheBrokersIsEnough() {
        assertThat(warningWithoutTheRight(new ConfigEntry(UnpackingLimit.SETTING, "1000000")))
                .isEmpty();
    }
}
