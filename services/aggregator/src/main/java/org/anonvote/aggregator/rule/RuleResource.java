package org.anonvote.aggregator.rule;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.anonvote.aggregator.api.StreamedBody;
import org.anonvote.aggregator.batch.Batches;
import org.anonvote.aggregator.result.Results;
import org.anonvote.formats.program.ProgramFormat;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.rule.Decision;
import org.anonvote.formats.rule.EvaluationRequest;
import org.anonvote.formats.rule.RuleTableDocument;
import org.anonvote.formats.text.Source;
import org.anonvote.http.PostedBody;
import org.anonvote.http.PostedDocument;
import org.anonvote.http.Query;
import org.anonvote.model.Environment;
import org.anonvote.model.Solution;
import org.anonvote.model.proof.Evaluator;
import org.anonvote.model.proof.LinearProgram;

/** The routes {@code table}, {@code lp}, {@code decide} and {@code evaluate}. */
@Path("/api/v1")
final class RuleResource {
    private static final int MAX_BODY_MEBIBYTES = 8;

    private final RuleWorkLimit workroom = new RuleWorkLimit();
    private final Batches batches;
    private final Results results;

    RuleResource(Batches batches, Results results) {
        this.batches = batches;
        this.results = results;
    }

    @GET
    @Path("batches/{id}/results/{index}/table")
    public void table(@PathParam("id") String id, @PathParam("index") String index, RoutingContext context) {
        String format =
                Query.of(context, "format").choice("format", "json", "csv").orElse("json");
        withRule(id, index, solution -> {
            if (format.equals("csv")) {
                new StreamedBody(context, StreamedBody.CSV)
                        .savedAs(id + "-" + index + "-table.csv")
                        .send(RuleTableDocument.csv(solution)::writeTo);
            } else {
                StreamedBody.json(context, RuleTableDocument.json(solution));
            }
        });
    }

    @GET
    @Path("batches/{id}/results/{index}/lp")
    public void lp(@PathParam("id") String id, @PathParam("index") String index, RoutingContext context) {
        String key = Query.of(context, "format")
                .choice("format", "lp", "smt2", "decimal")
                .orElse("lp");
        ProgramFormat format = ProgramFormat.valueOf(key.toUpperCase(Locale.ROOT));
        workroom.enter(() -> {
            Environment environment =
                    ResultJson.read(results.require(batches.require(id), index)).requireEnvironment();
            workroom.use(
                    LinearProgram.bytes(environment),
                    () -> new StreamedBody(context, "text/plain; charset=utf-8")
                            .savedAs(id + "-" + index + "." + format.extension())
                            .send(format.of(LinearProgram.of(environment))::writeTo));
        });
    }

    @POST
    @Path("batches/{id}/results/{index}/decide")
    public void decide(
            @PathParam("id") String id, @PathParam("index") String index, InputStream body, RoutingContext context) {
        withRule(
                id,
                index,
                solution -> StreamedBody.json(
                        context, Decision.of(solution, read(body, context)).json()));
    }

    @POST
    @Path("evaluate")
    public void evaluate(InputStream body, RoutingContext context) {
        workroom.enter(() -> {
            EvaluationRequest request =
                    workroom.parse(read(body, context), bytes -> EvaluationRequest.read(Source.of(bytes)));
            Evaluator evaluator = request.evaluator();
            workroom.use(evaluator.bytes(), () -> StreamedBody.json(context, request.answer(evaluator.judgement())));
        });
    }

    /** A rule in this result's environment, beside its four levels; or this result's rule in another environment. */
    @POST
    @Path("batches/{id}/results/{index}/evaluate")
    public void evaluateBeside(
            @PathParam("id") String id, @PathParam("index") String index, InputStream body, RoutingContext context) {
        workroom.enter(() -> {
            Result result = results.result(batches.require(id), index);
            Solution solution = Results.solutionOf(result);
            EvaluationRequest request = workroom.parse(
                    read(body, context),
                    bytes -> EvaluationRequest.readBeside(solution, result.warnings(), Source.of(bytes)));
            Evaluator evaluator = request.evaluator();
            workroom.use(evaluator.bytes(), () -> {
                boolean solved = request.environment().equals(solution.environment());
                StreamedBody.json(
                        context, request.answer(solved ? evaluator.judgement(solution) : evaluator.judgement()));
            });
        });
    }

    private void withRule(String id, String index, Consumer<Solution> use) {
        workroom.enter(() -> {
            Solution solution = results.solution(batches.require(id), index);
            workroom.use(solution.environment(), solution.rule(), () -> use.accept(solution));
        });
    }

    private static byte[] read(InputStream body, RoutingContext context) {
        String ifTooLarge = "Leave out the tallies whose probability is 0, or use the command line on a file.";
        PostedDocument posted = new PostedBody(context, body, MAX_BODY_MEBIBYTES, ifTooLarge).read(List.of());
        Query.of(posted);
        return posted.bytes();
    }
}
