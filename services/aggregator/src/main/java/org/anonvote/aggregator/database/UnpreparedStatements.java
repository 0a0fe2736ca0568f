package org.anonvote.aggregator.database;

import io.smallrye.config.ConfigSourceInterceptor;
import io.smallrye.config.ConfigSourceInterceptorContext;
import io.smallrye.config.ConfigValue;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the driver from preparing statements on the server, whatever the operator's URL says. A prepared statement stays
 * in its session, which a pooler gives to other clients, and every connection names its statements S_1, S_2 and so on. So
 * another client's statement could run in place of ours. It also has each statement planned anew, which suits tables that
 * grow a thousandfold within a minute.
 */
public final class UnpreparedStatements implements ConfigSourceInterceptor {
    private static final String URL = "quarkus.datasource.jdbc.url";

    /** The driver ranks the URL above its other properties, and in the URL the last of two values counts. */
    @Override
    public @Nullable ConfigValue getValue(ConfigSourceInterceptorContext context, String name) {
        ConfigValue setting = context.proceed(name);
        if (!name.equals(URL) || setting == null || setting.getValue() == null) {
            return setting;
        }
        String url = setting.getValue();
        return setting.withValue(url + (url.contains("?") ? "&" : "?") + "prepareThreshold=0");
    }
}
