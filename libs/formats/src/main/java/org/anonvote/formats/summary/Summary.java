package org.anonvote.formats.summary;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.result.Headline;

/** The summary of a batch, or of all: the total, the best gains, and any groups. */
public final class Summary {
    private final GroupAggregates total;
    private final GroupAggregates groups;
    private final Map<Extreme, Headline> bestRows = new HashMap<>();

    /** @param groups is not used if its grouping is the total */
    public Summary(GroupAggregates total, GroupAggregates groups) {
        this.total = total;
        this.groups = groups;
    }

    /** Empty. It keeps each result's figures, so that its quantiles are exact. */
    public static Summary exact(Grouping grouping) {
        return new Summary(
                new GroupAggregates(new Grouping(List.of()), Aggregate::exact),
                new GroupAggregates(grouping, Aggregate::exact));
    }

    public void add(String batch, Headline row) {
        total.add(batch, row);
        if (!groups.grouping().bands().isEmpty()) {
            groups.add(batch, row);
        }
        offerAsBest(batch, row);
    }

    /** A rollup knows only where its best gains are. Their rows must be {@linkplain #offerAsBest offered}. */
    public List<Extreme> best() {
        return total.at(0).best();
    }

    public void offerAsBest(String batch, Headline row) {
        if (best().contains(Extreme.gain(batch, row))) {
            bestRows.put(Extreme.gain(batch, row), row);
            bestRows.keySet().retainAll(best());
        }
    }

    /** @param by the names of the grouping, in the order that the groups follow */
    public Json json(List<String> by, boolean brief) {
        return Json.object(out -> {
            total.at(0).writeFields(out, false);
            List<Extreme> gains = best().stream().filter(bestRows::containsKey).toList();
            out.put(
                    "best",
                    Json.list(
                            gains,
                            gain -> Objects.requireNonNull(bestRows.get(gain)).toRow(gain.batch())));
            if (!by.isEmpty()) {
                List<Long> cells = Arrays.stream(groups.numbers())
                        .boxed()
                        .sorted(Comparator.comparingInt(
                                cell -> groups.grouping().position(cell, by.get(0))))
                        .toList();
                out.put("by", Json.list(by, Json::of))
                        .put(
                                "groups",
                                Json.list(cells, cell -> groups.read(cell).asGroup(cell, brief)));
            }
        });
    }
}
