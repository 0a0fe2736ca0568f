package org.anonvote.dist;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** The licences of the bundled libraries: a list from their poms, and the notice files that their jars carry. */
final class Notices {
    private static final Pattern NOTICE_FILE =
            Pattern.compile("(?i)(.*/)?(licen[cs]es?/.*[^/]|[\\w.-]*(licen[cs]e|notice|copying)[\\w.-]*)(?<!\\.class)");

    private final Path repository;
    private final Map<String, Path> poms = new TreeMap<>();

    Notices(Path repository) {
        this.repository = repository;
    }

    /** Adds a library given as {@code group:artifact:classifier:type:version}. */
    void addCoordinates(String coordinates) {
        String[] parts = coordinates.split(":", -1);
        add(parts[0], parts[1], parts[parts.length - 1]);
    }

    /** Adds a library by its jar in the repository, whose folders are its group, artifact and version. */
    void addJar(Path jar) {
        if (jar.startsWith(repository)) {
            List<String> names = List.of(repository.relativize(jar).toString().split("/", -1));
            int artifact = names.size() - 3;
            add(String.join(".", names.subList(0, artifact)), names.get(artifact), names.get(artifact + 1));
        }
    }

    private void add(String group, String artifact, String version) {
        if (!group.equals("org.anonvote")) {
            poms.put(group + ":" + artifact + ":" + version, pom(group, artifact, version));
        }
    }

    void write(List<Path> jars, Path folder) throws IOException {
        List<String> lines = new ArrayList<>();
        for (Map.Entry<String, Path> library : poms.entrySet()) {
            lines.add(library.getKey());
            licences(library.getValue()).forEach(licence -> lines.add("    " + licence));
        }
        Files.createDirectories(folder);
        Files.write(folder.resolve("THIRD-PARTY.txt"), lines);
        for (Path jar : jars) {
            copyNoticeFiles(jar, folder.resolve(jar.getFileName().toString().replaceFirst("\\.jar$", "")));
        }
    }

    private static void copyNoticeFiles(Path jar, Path folder) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Path file = folder.resolve(entry.getName()).normalize();
                if (NOTICE_FILE.matcher(entry.getName()).matches() && file.startsWith(folder)) {
                    Files.createDirectories(file.getParent());
                    Files.copy(zip.getInputStream(entry), file, StandardCopyOption.REPLACE_EXISTING);
                }
            }
        }
    }

    /** Those that the pom declares, or else inherits. */
    private List<String> licences(Path pom) throws IOException {
        if (Files.notExists(pom)) {
            return List.of("It was published with no pom to name a licence; see NOTICE");
        }
        Element project = parse(pom);
        NodeList declared = project.getElementsByTagName("license");
        Element parent = (Element) project.getElementsByTagName("parent").item(0);
        if (declared.getLength() == 0 && parent != null) {
            return licences(pom(text(parent, "groupId"), text(parent, "artifactId"), text(parent, "version")));
        }
        if (declared.getLength() == 0) {
            return List.of("Its pom names no licence; see " + text(project, "url"));
        }
        return IntStream.range(0, declared.getLength())
                .mapToObj(i -> (Element) declared.item(i))
                .map(licence -> (text(licence, "name") + "  " + text(licence, "url")).strip())
                .toList();
    }

    private Path pom(String group, String artifact, String version) {
        return repository.resolve(
                Path.of(group.replace('.', '/'), artifact, version, artifact + "-" + version + ".pom"));
    }

    private static Element parse(Path pom) throws IOException {
        try {
            return DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(pom.toFile())
                    .getDocumentElement();
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException("Cannot read the licences in " + pom, e);
        }
    }

    private static String text(Element element, String tag) {
        Node node = element.getElementsByTagName(tag).item(0);
        return node == null ? "" : node.getTextContent().strip();
    }
}
