package org.anonvote.system.pipeline;

import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The consumer loop under the group protocol that came with Kafka 4.0, which an operator may choose. */
@ParameterizedClass
@ValueSource(strings = "consumer")
class SubscriptionSoak extends SubscriptionCases {}
