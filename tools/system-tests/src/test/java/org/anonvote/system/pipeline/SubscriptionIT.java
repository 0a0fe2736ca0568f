package org.anonvote.system.pipeline;

import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The consumer loop under the classic group protocol, which is the services' default. */
@ParameterizedClass
@ValueSource(strings = "classic")
class SubscriptionIT extends SubscriptionCases {}
