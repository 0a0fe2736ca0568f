package org.anonvote.experiments;

import static org.anonvote.experiments.Submissions.jobs;
import static org.anonvote.formats.Documents.COIN;
import static org.anonvote.formats.Documents.example;
import static org.anonvote.formats.Documents.json;
import static org.anonvote.formats.Documents.storedResult;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.anonvote.formats.Job;
import org.anonvote.formats.Problem;
import org.anonvote.formats.result.Audit;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultCsv;
import org.anonvote.formats.result.ResultFile;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.rule.Decision;
import org.anonvote.formats.rule.EvaluationRequest;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Solution;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every parser, given damaged input, ends in a value or in a refusal that is fit to show and to store. */
class MutationTest {
    /** {@code -Dmutations=100000} digs deeper. */
    private static final int MUTATIONS = Integer.getInteger("mutations", 500);

    private static final List<String> SPLINTERS = List.of(
            "{", "}", "[", "]", "\"", ",", ":", ";", "\t", "\n", "\r", " ", "\\", "\\u0000", "\\ud800", "\0", "-", "+",
            ".", "/", "^", "*", "(", ")", "%", "e", "0", "9", "/0", "−", "é", "\uFEFF", "1,234", "total", "count",
            "=\"");
    private static final List<String> VALUES = List.of(
            "null",
            "true",
            "[]",
            "{}",
            "[[]]",
            "\"\"",
            "\"x\"",
            "0",
            "-0",
            "-1",
            "1",
            "2",
            "0.5",
            "1e999999999",
            "1e-400",
            "1e400",
            "2147483647",
            "2147483648",
            "-2147483648",
            "9223372036854775808",
            "\"9^9^9\"",
            "\"1/0\"",
            "\"0^-1\"",
            "\"0/-3\"",
            "\"1/-2\"",
            "\"failed\"",
            "\"bounded\"",
            "\"table\"",
            "\"majority\"");
    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|[-\\w.]+|\\[[^\\[\\]]*]|\\{[^{}]*}");

    static Stream<Arguments> parsers() {
        Solution paper = ResultJson.read(json(storedResult())).solution().orElseThrow();
        Consumer<byte[]> submission = MutationTest::readSubmission;
        return Stream.of(
                parser("environment", example("paper.json"), submission),
                parser("list", "{'id':'a','timeLimit':2,'environments':[" + COIN + "," + COIN + "]}", submission),
                parser("lines", COIN + "\n" + COIN, submission),
                parser(
                        "sweep",
                        "{'sweep':{'parameters':{'x':{'from':0.1,'to':0.4,'steps':3,'scale':'log','digits':2}},"
                                + "'environment':{'values':['-(1+x)^2','3/x'],'types':[{'count':2,'probabilities':['x','1-x']}]}}}",
                        submission),
                parser("sample", "{'sample':{'seed':1,'size':2,'agents':3,'values':4,'types':3}}", submission),
                parser(
                        "bootstrap",
                        "{'bootstrap':{'seed':1,'size':2,'environment':{'values':[-1,0,2],'types':[{'count':1,'weights':[3,1,4]},"
                                + "{'count':1,'respondents':9,'distribution':{'normal':{'mean':0.5,'sd':2}}},"
                                + "{'count':1,'respondents':1,'distribution':{'uniform':{'from':-1,'to':3}}}]}}}",
                        submission),
                parser("search", example("search.json"), submission),
                parser("table", example("anes-1996.csv"), submission),
                parser(
                        "tables",
                        "Title\n;environment;type;count;welfare weight;-1,5;(1);2\n0;a;x;2;;10 %;0,5;40%\n1;b;\"y;z\";3;2;1.234;;7\n",
                        submission),
                parser(
                        "job",
                        new String(jobs(example("sweep.json")).get(1).toJson(), StandardCharsets.UTF_8),
                        Job::fromJson),
                parser("problem", "{'status':400,'detail':'d','place':'p','value':'v','fix':'f'}", Problem::fromJson),
                parser("headline", storedResult(), bytes -> new ResultCsv(List.of("x")).row(Headline.read(bytes))),
                parser(
                        "audit",
                        storedResult(),
                        bytes -> ResultFile.forEach(Source.of(bytes), document -> Audit.of(document, needed -> {}))),
                parser("result", storedResult(), MutationTest::useResult),
                parser(
                        "reports",
                        "{'reports':[-100,'1',10]}",
                        bytes -> Decision.of(paper, bytes).json().toBytes()),
                parser(
                        "tally",
                        "{'tally':[0,1,0,2]}",
                        bytes -> Decision.of(paper, bytes).json().toBytes()),
                parser("evaluation", example("evaluate.json"), MutationTest::evaluate));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("parsers")
    @Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void damagedInputIsReadOrClearlyRefused(String name, byte[] original, Consumer<byte[]> parser) {
        parser.accept(original);
        Random random = new Random(name.hashCode());
        int refused = 0;
        for (int i = 0; i < MUTATIONS; i++) {
            byte[] input = original;
            for (int changes = 1 + random.nextInt(2); changes > 0 && input.length > 0; changes--) {
                input = mutated(input, random);
            }
            try {
                parser.accept(input);
            } catch (InvalidInputException e) {
                refused++;
                assertThat(e.fix()).endsWith(".");
                assertThat(e.getMessage() + e.value())
                        .hasSizeLessThan(700)
                        .doesNotContain("Exception", "jackson", "Feature")
                        .matches(message -> message.codePoints().noneMatch(Words::isUnprintable), "is printable");
            } catch (RuntimeException e) {
                fail(new String(input, StandardCharsets.UTF_8), e);
            }
        }
        assertThat(refused).isBetween(1, MUTATIONS - 1);
    }

    private static Arguments parser(String name, String original, Consumer<byte[]> parser) {
        return Arguments.of(
                name, original.contains("{'") ? json(original) : original.getBytes(StandardCharsets.UTF_8), parser);
    }

    /** What passes the check must also expand, and reach a worker whole. */
    private static void readSubmission(byte[] bytes) {
        Submission submission = Submission.read(Source.of(bytes));
        try {
            submission.forEachJob(job -> assertThat(Job.fromJson(job.toJson())).isEqualTo(job));
        } catch (InvalidInputException e) {
            throw new IllegalStateException("Refused after it was accepted", e);
        }
    }

    private static void useResult(byte[] bytes) {
        Result result = ResultJson.read(bytes);
        ResultJson.write(result);
        result.solution().ifPresent(solution -> Decision.ofTally(solution, List.of("0", "1", "0", "2")));
    }

    private static void evaluate(byte[] bytes) {
        EvaluationRequest request = EvaluationRequest.read(Source.of(bytes));
        request.answer(request.evaluator().judgement()).toBytes();
    }

    private static byte[] mutated(byte[] input, Random random) {
        // Latin-1 maps bytes to characters one to one, so any byte can be edited as text.
        StringBuilder text = new StringBuilder(new String(input, StandardCharsets.ISO_8859_1));
        int at = random.nextInt(text.length());
        int end = Math.min(text.length(), at + 1 + random.nextInt(12));
        Matcher token = TOKEN.matcher(text.toString());
        switch (random.nextInt(10)) {
            case 0 -> text.setCharAt(at, (char) random.nextInt(256));
            case 1 -> text.delete(at, end);
            case 2 -> text.setLength(at);
            case 3 -> text.insert(at, text.substring(at, end));
            case 4, 5 ->
                text.insert(
                        at,
                        new String(
                                pick(SPLINTERS, random).getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1));
            default -> {
                List<MatchResult> tokens = new ArrayList<>();
                for (int from = 0;
                        token.find(from);
                        from = token.group().matches("(?s)[\\[{].*") ? token.start() + 1 : token.end()) {
                    tokens.add(token.toMatchResult());
                }
                if (!tokens.isEmpty()) {
                    MatchResult chosen = pick(tokens, random);
                    text.replace(chosen.start(), chosen.end(), pick(VALUES, random));
                }
            }
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
