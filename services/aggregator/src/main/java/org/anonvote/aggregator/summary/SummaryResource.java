package org.anonvote.aggregator.summary;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.List;
import java.util.function.Function;
import org.anonvote.aggregator.api.Budget;
import org.anonvote.aggregator.api.StreamedBody;
import org.anonvote.aggregator.batch.Batches;
import org.anonvote.aggregator.batch.StoredBatch;
import org.anonvote.formats.summary.Grouping;
import org.anonvote.formats.summary.Summary;
import org.anonvote.formats.summary.SweepParameter;
import org.anonvote.http.Query;

/** The summary of a batch, or of all. */
@Path("/api/v1")
final class SummaryResource {
    /** Thousands of groups take tens of megabytes. */
    private final Budget grouped = new Budget(4, "summaries");

    private final Batches batches;
    private final Summaries summaries;

    SummaryResource(Batches batches, Summaries summaries) {
        this.batches = batches;
        this.summaries = summaries;
    }

    @GET
    @Path("summary")
    public void ofAll(RoutingContext context) {
        answer(context, List.of(), summaries::ofAll);
    }

    @GET
    @Path("batches/{id}/summary")
    public void ofBatch(@PathParam("id") String id, RoutingContext context) {
        StoredBatch batch = batches.require(id);
        answer(context, batch.manifest().axes(), grouping -> summaries.of(batch, grouping));
    }

    private void answer(RoutingContext context, List<SweepParameter> axes, Function<Grouping, Summary> summarize) {
        Query query = Query.of(context, "by", "view");
        List<String> by = query.list("by");
        boolean brief = query.isBrief();
        Grouping grouping = grouping(by, axes);
        int cost = grouping.bands().stream().allMatch(Grouping.Bands::isAgents) ? 0 : 1;
        grouped.spend(
                cost, () -> StreamedBody.json(context, summarize.apply(grouping).json(by, brief)));
    }

    private static Grouping grouping(List<String> by, List<SweepParameter> axes) {
        by.forEach(name -> Query.requireOneOf("by", name, Grouping.choices(axes)));
        Grouping grouping = Grouping.by(by, axes);
        if (grouping.bands().size() == by.size()
                && (by.size() < 2 || (by.size() == 2 && !grouping.bands().get(0).isAgents()))) {
            return grouping.bounded();
        }
        throw Query.refusal(
                "by",
                String.join(",", by),
                "is not a grouping",
                "Give agents alone, or one or two different sweep parameters.");
    }
}
