package org.anonvote.aggregator.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.anonvote.aggregator.api.Budget;
import org.anonvote.aggregator.api.StreamedBody;
import org.anonvote.aggregator.batch.Batches;
import org.anonvote.aggregator.batch.StoredBatch;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.latex.BatchLatex;
import org.anonvote.formats.latex.ResultLatex;
import org.anonvote.formats.result.ErrorBarsJson;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultCsv;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.result.ResultTable;
import org.anonvote.formats.rule.VerdictDocument;
import org.anonvote.formats.words.ErrorBars;
import org.anonvote.http.Query;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Solution;

/** A batch's results: one, a page, or an export. */
@Path("/api/v1")
final class ResultResource {
    private static final String TEX = "application/x-tex; charset=utf-8";
    private static final List<String> PAGING = List.of("sort", "limit", "after", "view");

    /** Each holds a thread and a few megabytes. Exports last long, so they cannot crowd out pages. */
    private final Budget exports = new Budget(8, "exports");

    private final Budget pages = new Budget(16, "pages");
    private final Batches batches;
    private final Results results;
    private final JoinedDraws draws;

    ResultResource(Batches batches, Results results) {
        this.batches = batches;
        this.results = results;
        draws = new JoinedDraws(batches, results);
    }

    @GET
    @Path("batches/{id}/results/{index}")
    public void show(@PathParam("id") String id, @PathParam("index") String index, RoutingContext context) {
        Query query = Query.of(context, "format", "draws", "seed");
        String format = query.choice("format", "json", "latex").orElse("json");
        StoredBatch batch = batches.require(id);
        budget(query).spend(1, () -> {
            byte[] document = withErrorBars(results.require(batch, index), query);
            if (format.equals("json")) {
                new StreamedBody(context, StreamedBody.JSON)
                        .send(out -> lines(out).accept(document));
            } else {
                new StreamedBody(context, TEX)
                        .savedAs(id + "-" + index + ".tex")
                        .send(out -> out.write(ResultLatex.of(document).getBytes(UTF_8)));
            }
        });
    }

    /** Worded when it is asked for, so that a result of any release has one. */
    @GET
    @Path("batches/{id}/results/{index}/verdict")
    public void verdict(@PathParam("id") String id, @PathParam("index") String index, RoutingContext context) {
        Query query = Query.of(context, "draws");
        StoredBatch batch = batches.require(id);
        budget(query).spend(1, () -> {
            Result result = results.result(batch, index);
            Solution solution = Results.solutionOf(result);
            StreamedBody.json(
                    context,
                    VerdictDocument.json(solution, errorBars(result, query).orElse(null)));
        });
    }

    @GET
    @Path("batches/{id}/results")
    public void list(@PathParam("id") String id, RoutingContext context) {
        StoredBatch batch = batches.require(id);
        Map<String, Field> fields = Field.all(batch.manifest().parameters());
        List<String> known = new ArrayList<>(List.of("format"));
        known.addAll(PAGING);
        known.addAll(Selection.filters(fields));
        Query query = new Query(context.queryParams(), known);
        Selection selection = Selection.read(query, fields);
        String format = query.choice("format", "json", "jsonl", "csv", "latex").orElse("json");
        if (format.equals("json")) {
            pages.spend(1, () -> page(context, batch, selection, query));
            return;
        }
        for (String parameter : PAGING) {
            if (query.text(parameter).isPresent()) {
                throw new InvalidInputException(
                        parameter, "an export has whole results, in index order", "Leave it out, or leave out format.");
            }
        }
        exports.spend(1, () -> export(context, batch, selection, format));
    }

    /** Error bars read a whole batch, as an export does. */
    private Budget budget(Query query) {
        return query.text("draws").isPresent() ? exports : pages;
    }

    /** Without {@code draws}, the stored document is passed on byte for byte. */
    private byte[] withErrorBars(byte[] document, Query query) {
        if (query.text("draws").isEmpty()) {
            if (query.text("seed").isPresent()) {
                throw new InvalidInputException("seed", "a seed is for error bars", "Give draws too, or leave it out.");
            }
            return document;
        }
        Result result = ResultJson.read(document);
        return ErrorBarsJson.added(result, false, errorBars(result, query).orElseThrow());
    }

    private Optional<ErrorBars> errorBars(Result result, Query query) {
        return query.text("draws")
                .map(id -> draws.errorBars(result, id, query.text("seed").orElse("1")));
    }

    private void export(RoutingContext context, StoredBatch batch, Selection selection, String format) {
        if (format.equals("jsonl")) {
            new StreamedBody(context, "application/x-ndjson")
                    .savedAs(batch.id() + ".jsonl")
                    .send(out -> results.export(batch, selection, lines(out)));
            return;
        }
        boolean csv = format.equals("csv");
        List<String> parameters = batch.manifest().parameters();
        ResultTable table = csv ? new ResultCsv(parameters) : new BatchLatex(parameters);
        new StreamedBody(context, csv ? StreamedBody.CSV : TEX)
                .savedAs(batch.id() + (csv ? ".csv" : ".tex"))
                .send(out -> {
                    out.write(table.header().getBytes(UTF_8));
                    results.export(
                            batch,
                            selection,
                            document ->
                                    out.write(table.row(Headline.read(document)).getBytes(UTF_8)));
                    out.write(table.footer().getBytes(UTF_8));
                });
    }

    private void page(RoutingContext context, StoredBatch batch, Selection selection, Query query) {
        int limit = query.limit(100);
        boolean brief = query.isBrief();
        String listing = batch.logged().claim() + " " + selection;
        Scan.Position from = query.after(listing)
                .map(cursor -> new Scan.Position(Double.longBitsToDouble(cursor[0]), (int) cursor[1]))
                .orElse(null);
        List<Row> found = results.rows(batch, selection, from, limit + 1);
        List<Row> rows = found.subList(0, Math.min(limit, found.size()));
        String next =
                found.size() > limit ? cursor(listing, Scan.Position.after(rows.get(limit - 1), selection)) : null;
        Json page = brief
                ? Json.list(rows, row -> row.headline().toRow(batch.id()))
                : Json.streamed(list ->
                        results.documents(batch, rows, document -> list.accept(Json.raw(new String(document, UTF_8)))));
        StreamedBody.json(context, Json.object(out -> out.put("results", page).put("next", next)));
    }

    private static String cursor(String listing, Scan.Position position) {
        return Query.cursor(listing, Double.doubleToLongBits(position.value()), position.index());
    }

    private static Results.Sink lines(OutputStream out) {
        return document -> {
            out.write(document);
            out.write('\n');
        };
    }
}
