package org.anonvote.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Null, a text, a number, a truth value or a quantity. A result has hundreds of these, and they are no lambdas because
 * the quick compiler makes each of those through a native call.
 */
record Scalar(@Nullable Object value) implements Json {
    @Override
    public void writeTo(JsonGenerator out) throws IOException {
        if (value instanceof BigFraction x) {
            out.writeStartObject();
            new JsonFields(out).put("exact", Json.exact(x)).put("value", x.doubleValue());
            out.writeEndObject();
        } else {
            out.writeObject(value);
        }
    }
}
