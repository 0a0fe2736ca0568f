package org.anonvote.http;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.core.instrument.config.MeterFilterReply;
import io.vertx.core.MultiMap;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Set;

/** Makes {@code curl .../q/metrics | promtool check metrics} pass on every service. */
@Singleton
final class MetricConventions implements MeterFilter {
    private static final Set<String> UNFIT = Set.of("process.cpu.time", "system.cpu.count", "http.server.connections");

    /** Leaves out those of the frameworks' own meters that are misnamed, or are written without help text. */
    @Override
    public MeterFilterReply accept(Meter.Id id) {
        boolean foreign = !id.getName().startsWith("anonvote");
        boolean unfit = id.getDescription() == null || UNFIT.contains(id.getName());
        return foreign && unfit ? MeterFilterReply.DENY : MeterFilterReply.NEUTRAL;
    }

    /** OpenMetrics, which promtool cannot read, goes only to a client that asks for it. */
    void preferPlainText(@Observes Router router) {
        router.get("/q/metrics").order(-1).handler(context -> {
            MultiMap headers = context.request().headers();
            if (!String.valueOf(headers.get("Accept")).contains("openmetrics")) {
                headers.set("Accept", "text/plain");
            }
            context.next();
        });
    }
}
