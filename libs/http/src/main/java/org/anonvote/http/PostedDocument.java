package org.anonvote.http;

import java.util.List;
import java.util.Map;
import org.anonvote.formats.text.Source;

/**
 * What a client posted, however it was wrapped.
 *
 * @param source the body, or the file in it if it is a form
 * @param parameters those of the query and then a form's other fields, as given: the route refuses unknown ones
 */
public record PostedDocument(Source source, List<Map.Entry<String, String>> parameters) {
    public byte[] bytes() {
        return source.front(Integer.MAX_VALUE);
    }
}
