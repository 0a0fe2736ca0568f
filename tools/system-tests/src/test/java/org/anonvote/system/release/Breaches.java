package org.anonvote.system.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * What a program written against a released answer would miss in today's. New fields, and new columns at the end, are no
 * breach.
 *
 * @param free the fields and columns that must stay, with all the fields below them, but whose values may differ
 */
record Breaches(Set<String> free) {
    List<String> inJson(JsonNode released, JsonNode current) {
        List<String> found = new ArrayList<>();
        compare("", released, current, found);
        return found;
    }

    List<String> inCsv(String released, String current) throws IOException {
        List<CSVRecord> before = CSVParser.parse(released, CSVFormat.RFC4180).getRecords();
        List<CSVRecord> now = CSVParser.parse(current, CSVFormat.RFC4180).getRecords();
        if (before.size() != now.size()) {
            return List.of("there were " + before.size() + " lines, and are " + now.size());
        }
        List<String> found = new ArrayList<>();
        for (int row = 0; row < before.size(); row++) {
            for (int column = 0; column < before.get(0).size(); column++) {
                String name = before.get(0).get(column);
                String was = before.get(row).get(column);
                String is = now.get(row).isSet(column) ? now.get(row).get(column) : "missing";
                if (!was.equals(is) && (row == 0 || !free.contains(name))) {
                    found.add(name + " in line " + (row + 1) + " was " + was + ", and is " + is);
                }
            }
        }
        return found;
    }

    /** Every released line must still be there, in its order. Others, such as comments, may come between them. */
    List<String> inLines(List<String> released, String current) {
        List<String> rest = current.lines().toList();
        for (String line : released) {
            int found = rest.indexOf(line);
            if (found < 0) {
                return List.of("the line \"" + line + "\" is gone, or has moved up");
            }
            rest = rest.subList(found + 1, rest.size());
        }
        return List.of();
    }

    private void compare(String path, JsonNode released, JsonNode current, List<String> found) {
        if (current.isMissingNode()) {
            found.add(path + " is gone");
        } else if (released.isObject() && current.isObject()) {
            released.forEachEntry((name, value) -> {
                if (free.contains(name)) {
                    compareShapes(path + "/" + name, value, current.path(name), found);
                } else {
                    compare(path + "/" + name, value, current.path(name), found);
                }
            });
        } else if (released.isArray() && current.isArray() && released.size() == current.size()) {
            for (int i = 0; i < released.size(); i++) {
                compare(path + "/" + i, released.get(i), current.get(i), found);
            }
        } else if (!released.equals(current)) {
            found.add(path + " was " + released + ", and is " + current);
        }
    }

    private static void compareShapes(String path, JsonNode released, JsonNode current, List<String> found) {
        Map<String, JsonNodeType> now = shape(path, current, new HashMap<>());
        shape(path, released, new HashMap<>()).forEach((place, was) -> {
            JsonNodeType is = now.getOrDefault(place, JsonNodeType.MISSING);
            if (is == JsonNodeType.MISSING) {
                found.add(place + " is gone");
            } else if (was != is && was != JsonNodeType.NULL && is != JsonNodeType.NULL) {
                found.add(place + " was of the type " + was + ", and is of the type " + is);
            }
        });
    }

    /** The type at each path, with all the items of a list at one path. */
    private static Map<String, JsonNodeType> shape(String path, JsonNode node, Map<String, JsonNodeType> types) {
        types.merge(path, node.getNodeType(), (first, next) -> first == JsonNodeType.NULL ? next : first);
        if (node.isArray()) {
            node.forEach(item -> shape(path + "/*", item, types));
        } else {
            node.forEachEntry((name, value) -> shape(path + "/" + name, value, types));
        }
        return types;
    }
}
