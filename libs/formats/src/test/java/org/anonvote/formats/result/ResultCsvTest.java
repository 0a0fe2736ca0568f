package org.anonvote.formats.result;

import static org.anonvote.formats.Documents.json;
import static org.anonvote.formats.Documents.storedResult;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import org.anonvote.formats.Documents;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.DuplicateHeaderMode;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultCsvTest {
    private static Map<String, String> exported(Result result, String... parameters) throws IOException {
        ResultCsv csv = new ResultCsv(List.of(parameters));
        return CSVFormat.RFC4180
                .builder()
                .setHeader()
                .setDuplicateHeaderMode(DuplicateHeaderMode.DISALLOW)
                .get()
                .parse(new StringReader(csv.header() + csv.row(Headline.read(ResultJson.write(result)))))
                .getRecords()
                .get(0)
                .toMap();
    }

    private static Result failed(String name, Map<String, BigFraction> parameters) {
        return new Result(0, name, parameters, List.of(), null, new Result.Failure("why", null));
    }

    @Test
    void aRowHasDecimalsAndFractions() throws IOException {
        assertThat(exported(ResultJson.read(json(storedResult()))))
                .containsAllEntriesOf(Map.of(
                        "status",
                        "optimal",
                        "cardinal",
                        "4.860239107784431",
                        "cardinalExact",
                        "811659931/167000000",
                        "cardinalBeatsOrdinal",
                        "TRUE",
                        "upperBound",
                        "",
                        "reason",
                        ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+a", "-2", "@SUM(A1)", "\t=1", " =1"})
    void aNameThatLooksLikeAFormulaStaysText(String name) throws IOException {
        assertThat(exported(failed(name, Map.of()))).containsEntry("name", "'" + name);
    }

    @Test
    void anyOtherNameComesBackAsItWas() throws IOException {
        assertThat(exported(failed("a, \"b\"\nç-d", Map.of()))).containsEntry("name", "a, \"b\"\nç-d");
    }

    @Test
    void aParameterNeverTakesAnotherColumnsName() throws IOException {
        Result result = failed("a", Map.of("eps", BigFraction.of(-1, 4), "index", BigFraction.of(9)));

        assertThat(exported(result, "eps", "index"))
                .containsAllEntriesOf(
                        Map.of("eps", "-0.25", "epsExact", "-1/4", "index", "0", "parameter_index", "9.0"));
    }

    @Test
    void newColumnsComeLastAndLeaveTheirNamesToParameters() {
        ResultCsv csv = new ResultCsv(List.of("monotone"));
        String result = Documents.storedResult()
                .replace("\"bestThreshold\":3", "\"bestThreshold\":3,\"votesNeeded\":[3,2,1,1]")
                .replace("\"values\"", "\"harmNoType\":true,\"values\"");

        assertThat(csv.header())
                .startsWith("index,name,status,agents,monotone,")
                .endsWith("Exact,votesNeeded,respectUnanimity,harmNoType,result_monotone,"
                        + "weightedLower,weightedUpper,firstBestLower,firstBestUpper\n");
        assertThat(csv.row(Headline.read(Documents.json(result)))).endsWith(",\"3 2 1 1\",FALSE,TRUE,FALSE,,,,\n");
    }
}
