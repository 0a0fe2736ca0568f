package org.anonvote.http;

import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Puts {@link Access} before the routes of every service, or keeps the service from starting. */
@Singleton
final class Guard {
    void install(
            @Observes Router router,
            @ConfigProperty(name = "quarkus.http.host") String host,
            @ConfigProperty(name = "anonvote.token") Optional<String> token,
            @ConfigProperty(name = "anonvote.allow-open-access", defaultValue = "false") boolean allowOpenAccess) {
        StartUp.checked(() -> new Access(host, token, allowOpenAccess)).install(router);
    }
}
