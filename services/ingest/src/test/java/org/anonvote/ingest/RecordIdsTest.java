package org.anonvote.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordIdsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            key       | {"id": "stated"}                       | key
            ''        | {"name": {"id": "inner"}, "id": "own", | own
            ''        | {"id": 7}                              | kafka-2-15--1
            not an id | {}                                     | kafka-2-15--1
            ''        | garbage                                | kafka-2-15--1
            """)
    void aRejectionGoesWhereItsSenderWillLook(String key, String document, String id) {
        assertThat(RecordIds.ofRefused(new ConsumerRecord<>("t", 2, 15, key.getBytes(UTF_8), document.getBytes(UTF_8))))
                .isEqualTo(id);
    }
}
