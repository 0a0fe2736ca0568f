package org.anonvote.http;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.core.instrument.config.MeterFilterReply;
import jakarta.inject.Singleton;
import java.util.Set;

/** Leaves out those of the frameworks' own meters that break Prometheus's conventions, by name or for want of help text. */
@Singleton
final class MetricConventions implements MeterFilter {
    private static final Set<String> MISNAMED = Set.of("process.cpu.time", "system.cpu.count");

    @Override
    public MeterFilterReply accept(Meter.Id id) {
        boolean foreign = !id.getName().startsWith("anonvote");
        boolean unfit = id.getDescription() == null || MISNAMED.contains(id.getName());
        return foreign && unfit ? MeterFilterReply.DENY : MeterFilterReply.NEUTRAL;
    }
}
