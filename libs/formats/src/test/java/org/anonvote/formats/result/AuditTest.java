package org.anonvote.formats.result;

import static org.anonvote.formats.Documents.COIN;
import static org.anonvote.formats.Documents.json;
import static org.anonvote.formats.Documents.refusal;
import static org.anonvote.formats.Documents.storedResult;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Source;
import org.anonvote.model.Fractions;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AuditTest {
    private static final BigFraction SPECK = Numerals.parse("1e-30");

    private static List<String> faults(String document) {
        return Audit.of(JsonInput.parse(json(document)), bytes -> {}).faults();
    }

    private static String withTable() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ResultJson.withTable(ResultJson.read(json(storedResult()))).writeTo(out);
        return out.toString(StandardCharsets.UTF_8);
    }

    @Test
    void everyNumberAndTruthOutsideTheTimingsIsChecked() throws IOException {
        String document = withTable().replaceFirst("\"timings\":\\{[^}]*},", "");
        Matcher claim = Pattern.compile("\"(-?\\d+(?:/\\d+)?)\"|(?<=[:,\\[])(-?\\d[\\d.E-]*)|true")
                .matcher(document);
        assertThat(faults(document)).isEmpty();

        int altered = 0;
        for (claim.region("{\"index\":0".length(), document.length()); claim.find(); altered++) {
            String other = claim.group(1) != null
                    ? '"' + Fractions.text(Numerals.parse(claim.group(1)).subtract(SPECK)) + '"'
                    : claim.group(2) != null
                            ? nudged(claim.group(2), document.startsWith("chance", claim.start() - 8))
                            : "false";
            assertThat(faults(document.substring(0, claim.start()) + other + document.substring(claim.end())))
                    .as("%s after %s", other, document.substring(Math.max(0, claim.start() - 60), claim.start()))
                    .isNotEmpty();
        }
        assertThat(altered).isGreaterThan(150);
    }

    private static String nudged(String number, boolean approximate) {
        double value = Double.parseDouble(number);
        return String.valueOf(approximate ? value * 1.001 : number.contains(".") ? Math.nextUp(value) : value + 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'status':'optimal'           | 'status':'bounded'                     | upperBound
            'status':'optimal'           | 'status':'great'                       | not a status
            'cardinalBeatsOrdinal':true  | 'cardinalBeatsOrdinal':null            | cardinalBeatsOrdinal
            'cardinalBeatsOrdinal':true, | ``                                     | cardinalBeatsOrdinal is missing
            'agents':3                   | 'agents':3,'respectUnanimity':true     | respectUnanimity is not part
            'agents':3                   | 'agents':3,'environment.monotone':true | environment.monotone is not part
            'agents':3                   | 'agents':3,'rule.table':[]             | rule.table is not part
            'certificate'                | 'certificat'                           | "certificate" is missing
            'table':[                    | 'table':[{'tally':[0,3,0,0],'probability':1}, | rule.table is not the proved rule
            'kind':'scored'              | 'kind':'majority'                      | ``
            """)
    void aDocumentThatClaimsMoreOrLessIsRejected(String from, String to, String fault) throws IOException {
        String document = withTable().replace('"', '\'');
        assertThat(document).contains(from);

        assertThat(faults(document.replace(from, to))).anyMatch(message -> message.contains(fault));
    }

    @Test
    void aRecordOfTheResultsTopicIsVerifiedAsItStands() {
        String record = "{'format':1,'batch':'paper','claim':'83593aa27b2c5080',"
                + storedResult().substring(1);

        assertThat(faults(record)).isEmpty();
        assertThat(faults(record.replace("10491/4000", "10492/4000"))).isNotEmpty();
    }

    @Test
    void respellingAndCarryingAResultDoesNoHarm() {
        String respelled = storedResult()
                .replace("{\"index\":0", "{\"batch\":\"b\",\"format\":1,\"warnings\":[],\"index\":0.0")
                .replace("\"-100\"", "-1e2")
                .replace("2.62275", "262275e-5")
                .replaceAll("Millis\":[\\d.]+", "Millis\":1e400")
                .replace("\"count\":2", "\"count\":2,\"welfareWeight\":1");

        assertThat(faults(respelled)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"@\n@\n", "[@,@]", "{'results':[@,@],'next':null}", "{'results':[@]}\n{'results':[]} [@]"})
    void resultsAreFoundInEveryFormOfFile(String form) {
        List<Audit> audits = new ArrayList<>();
        ResultFile.forEach(
                Source.of(json(form.replace("@", storedResult()))),
                document -> audits.add(Audit.of(document, bytes -> {})));

        assertThat(audits)
                .hasSize(2)
                .allMatch(audit -> audit.faults().isEmpty() && audit.result().isPresent());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " \n", "[]", "{}", "null", "{'results':[]}", COIN})
    void aFileWithoutResultsNeverPasses(String text) {
        assertThat(refusal(
                        () -> ResultFile.forEach(Source.of(json(text)), document -> Audit.of(document, bytes -> {}))))
                .hasMessageContaining("result");
    }
}
