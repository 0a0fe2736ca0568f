package org.anonvote.tables.cells.workbook;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The relationships of one part, which say where the others are. A writer may name its parts as it likes. */
final class PartLinks {
    private static final Pattern SLASH = Pattern.compile("[/\\\\]");
    private static final Pattern STRAY_PERCENT = Pattern.compile("%(?!\\p{XDigit}{2})");

    private final Map<String, String> byId = new HashMap<>();
    private final Map<String, String> byType = new HashMap<>();

    /** @param part the part whose relationships these are, or an empty name for those of the whole archive */
    PartLinks(WorkbookArchive archive, String part) {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String links = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        if (!archive.has(links)) {
            return;
        }
        try (XmlPart xml = archive.xml(links)) {
            while (xml.nextChildOf(XmlPart.ROOT, "Relationship")) {
                String target = resolve(folder, xml.attribute("Target"));
                String name = archive.has(target) ? target : withoutUrlEscapes(target);
                String type = xml.attribute("Type");
                byId.put(xml.attribute("Id"), name);
                byType.putIfAbsent(type.substring(type.lastIndexOf('/') + 1), name);
            }
        }
    }

    Optional<String> withId(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    /** A type is given by the last word of its address, in which the strict and the transitional form agree. */
    Optional<String> ofType(String type) {
        return Optional.ofNullable(byType.get(type));
    }

    private static String resolve(String folder, String target) {
        Deque<String> steps = new ArrayDeque<>();
        SLASH.splitAsStream(SLASH.matcher(target).lookingAt() ? target : folder + target)
                .forEach(step -> {
                    if (step.equals("..")) {
                        steps.pollLast();
                    } else if (!step.isEmpty() && !step.equals(".")) {
                        steps.add(step);
                    }
                });
        return String.join("/", steps);
    }

    private static String withoutUrlEscapes(String target) {
        return STRAY_PERCENT.matcher(target).find()
                ? target
                : URLDecoder.decode(target.replace("+", "%2B"), StandardCharsets.UTF_8);
    }
}
