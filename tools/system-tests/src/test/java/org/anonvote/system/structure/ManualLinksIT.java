package org.anonvote.system.structure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.anonvote.system.harness.Manual;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every link of the manual, and every mention of one of its pages in the product, leads somewhere. */
class ManualLinksIT {
    private static final Pattern LINK = Pattern.compile("]\\(([^)#\\s:]*)(?:#([^)\\s]+))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");
    private static final Pattern MENTION = Pattern.compile("docs/[a-z/-]+\\.md");

    static List<Path> pages() throws IOException {
        return Manual.pages();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFileAndItsHeading(Path page) throws IOException {
        for (MatchResult link : LINK.matcher(prose(page)).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));

            assertThat(target).as("%s in %s", link.group(), page).exists();
            if (link.group(2) != null) {
                assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
            }
        }
    }

    @Test
    void theIndexLeadsToEveryPageOfItsParts() throws IOException {
        Path docs = Product.CHECKOUT.resolve("docs");
        List<String> inParts = Manual.pages().stream()
                .filter(page -> page.startsWith(docs) && !page.getParent().equals(docs))
                .map(page -> "(" + docs.relativize(page) + ")")
                .toList();

        assertThat(inParts).isNotEmpty();
        assertThat(Files.readString(docs.resolve("README.md"))).contains(inParts);
    }

    @Test
    void everyPageThatTheProductNamesExists() throws IOException {
        // Files that users installed from a release name these two.
        Set<String> named = new TreeSet<>(Set.of("docs/operations.md", "docs/model.md"));
        for (String folder :
                List.of("deploy", "clients/python/anonvote", "tools/cli/src/main", "services/aggregator/src/main")) {
            try (Stream<Path> files = Files.walk(Product.CHECKOUT.resolve(folder))) {
                for (Path file : files.filter(Files::isRegularFile)
                        .filter(file -> !file.toString().endsWith(".pyc"))
                        .toList()) {
                    MENTION.matcher(Files.readString(file, StandardCharsets.ISO_8859_1))
                            .results()
                            .forEach(mention -> named.add(mention.group()));
                }
            }
        }

        assertThat(named)
                .hasSizeGreaterThan(2)
                .allSatisfy(page -> assertThat(Product.CHECKOUT.resolve(page)).exists());
    }

    private static List<String> anchors(Path page) throws IOException {
        return HEADING.matcher(prose(page))
                .results()
                .map(heading -> heading.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static String prose(Path page) throws IOException {
        return Files.readString(page).replaceAll("(?s)```.*?```", "");
    }
}
