package org.anonvote.streaming;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.junit.jupiter.api.Test;

class TopicCreationTest {
    private static final Set<String> LEFT = Set.of("retention.ms", "segment.bytes");

    @Test
    void aRefusalOfSettingsCostsTheOneThatItNamesOrElseTheLeastNeeded() {
        assertThat(TopicCreation.refusedSetting(new InvalidConfigurationException("retention.ms is fixed"), LEFT))
                .contains("retention.ms");
        assertThat(TopicCreation.refusedSetting(new PolicyViolationException("Not on this plan"), LEFT))
                .contains("segment.bytes");
    }

    /** Once the right is granted or the brokers are up, the topic would be made without what keeps its records. */
    @Test
    void aMissingRightOrBrokerCostsNoSetting() {
        assertThat(List.of(new TopicAuthorizationException("Denied"), new InvalidReplicationFactorException("Only 1")))
                .allMatch(refusal -> TopicCreation.refusedSetting(refusal, LEFT).isEmpty());
    }
}
