package org.anonvote.experiments;

import static org.anonvote.experiments.Submissions.jobs;
import static org.anonvote.formats.Documents.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingTest {
    private static final String JSON =
            "{\"name\":\"Côte d’Or\",\"values\":[-1,2],\"types\":[{\"count\":3,\"weights\":[1,1]}]}";
    private static final String TABLE = "environment,count,-1,2\r\nCôte d’Or,3,1,1\r\n";

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "UTF-32BE, true",
        "windows-1252, false"
    })
    void everyEncodingGivesTheSameJob(String charset, boolean marked) {
        for (String text : List.of(JSON, TABLE)) {
            assertThat(jobs(((marked ? "\uFEFF" : "") + text).getBytes(Charset.forName(charset))))
                    .isEqualTo(jobs(JSON.getBytes(StandardCharsets.UTF_8)));
        }
    }

    @Test
    void anotherCodePageIsRefusedRatherThanGarbled() {
        byte[] cyrillic = TABLE.replace("Côte d’Or", "Москва").getBytes(Charset.forName("windows-1251"));

        assertThat(refusal(() -> jobs(cyrillic)))
                .hasMessageContaining("encoding")
                .hasMessageContaining("Save it as UTF-8");
    }

    @Test
    void anOldWorkbookIsRecognized() {
        assertThat(refusal(() -> jobs(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, 0, 0})))
                .hasMessageContaining("Save the sheet as CSV");
    }
}
