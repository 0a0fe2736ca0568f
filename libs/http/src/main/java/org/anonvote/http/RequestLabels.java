package org.anonvote.http;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.config.MeterFilter;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps the labels of the HTTP metrics to a fixed set, so that no request can add a series or show a batch's id. */
@Singleton
final class RequestLabels implements MeterFilter {
    private static final String OTHER = "UNKNOWN";
    private static final Set<String> METHODS = Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");

    /** Quarkus's own labels, and the route that the aggregator passes on without a resource. */
    private static final Set<String> UNDECLARED = Set.of("root", "NOT_FOUND", "REDIRECTION", "/api/v1/submissions");

    private final Set<String> uris;

    @Inject
    RequestLabels(BeanManager beans) {
        this(beans.getBeans(Object.class, Any.Literal.INSTANCE).stream().map(Bean::getBeanClass));
    }

    RequestLabels(Stream<Class<?>> classes) {
        uris = Stream.concat(UNDECLARED.stream(), classes.flatMap(RequestLabels::routes))
                .collect(Collectors.toSet());
    }

    @Override
    public Meter.Id map(Meter.Id id) {
        return id.getName().startsWith("http.server.") ? within(within(id, "uri", uris), "method", METHODS) : id;
    }

    private static Meter.Id within(Meter.Id id, String label, Set<String> allowed) {
        String value = id.getTag(label);
        return value == null || allowed.contains(value) ? id : id.withTag(Tag.of(label, OTHER));
    }

    private static Stream<String> routes(Class<?> resource) {
        Path base = resource.getAnnotation(Path.class);
        if (base == null) {
            return Stream.empty();
        }
        Stream<String> below = Arrays.stream(resource.getDeclaredMethods())
                .map(method -> method.getAnnotation(Path.class))
                .filter(Objects::nonNull)
                .map(path -> base.value() + "/" + path.value());
        return Stream.concat(Stream.of(base.value()), below).map(path -> ("/" + path).replaceAll("/+", "/"));
    }
}
