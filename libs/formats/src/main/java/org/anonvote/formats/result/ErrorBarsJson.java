package org.anonvote.formats.result;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.words.ErrorBars;
import org.anonvote.formats.words.Estimated;

/** The field {@code bootstrap}, which a command adds to a result's document when error bars are asked for. */
public final class ErrorBarsJson {
    public static final String FIELD = "bootstrap";

    private ErrorBarsJson() {}

    /** Returns the result's document with that field as its last. */
    public static byte[] added(Result result, boolean withTable, ErrorBars bars) {
        return Json.object(out -> {
                    new ResultWriter(out, withTable).write(result);
                    out.put(FIELD, of(bars));
                })
                .toBytes();
    }

    public static Optional<ErrorBars> read(Node result) {
        return result.find(FIELD).map(node -> {
            SortedMap<Integer, Integer> thresholds = new TreeMap<>();
            for (Node best : node.get("bestThresholds").items()) {
                thresholds.put(
                        best.get("threshold").integer(), best.get("count").integer());
            }
            Map<Estimated, ErrorBars.Spread> intervals = new EnumMap<>(Estimated.class);
            for (Estimated figure : Estimated.values()) {
                node.get("intervals95")
                        .find(figure.key())
                        .ifPresent(ends -> intervals.put(
                                figure,
                                new ErrorBars.Spread(
                                        ends.get("from").approximately(),
                                        ends.get("to").approximately())));
            }
            return new ErrorBars(
                    node.get("seed").longInteger(),
                    node.get("draws").integerFrom(0),
                    node.get("sameMajorityRule").integerFrom(0),
                    node.get("noticeableGains").integerFrom(0),
                    thresholds,
                    intervals,
                    node.items("notes", Node::string));
        });
    }

    /** Lists how many draws have each best threshold. */
    public static Json bestThresholds(ErrorBars bars) {
        return Json.list(
                bars.thresholds().entrySet(),
                best -> Json.object(out -> out.put("threshold", best.getKey()).put("count", best.getValue())));
    }

    private static Json of(ErrorBars bars) {
        return Json.object(out -> out.put("seed", bars.seed())
                .put("draws", bars.draws())
                .put("sameMajorityRule", bars.sameRule())
                .put("noticeableGains", bars.noticeableGains())
                .put("bestThresholds", bestThresholds(bars))
                .object(
                        "intervals95",
                        all -> bars.intervals()
                                .forEach((figure, spread) -> all.object(
                                        figure.key(),
                                        ends -> ends.put("from", spread.from()).put("to", spread.to()))))
                .nonEmpty("notes", bars.notes(), Json::of));
    }
}
