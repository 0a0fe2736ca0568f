package org.anonvote.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoticesTest {
    @TempDir
    Path folder;

    @Test
    void aLibraryWithoutAPomIsListedAllTheSame() throws IOException {
        Notices notices = new Notices(folder.resolve("repository"));
        notices.addCoordinates("org.example:binaries::jar:1.0");

        notices.write(List.of(), folder);

        assertThat(folder.resolve("THIRD-PARTY.txt")).content().contains("org.example:binaries:1.0", "no pom");
    }

    @Test
    void everyLicenceFileOfAJarIsKeptHoweverDeepItLies() throws IOException {
        List<String> licences = List.of(
                "LICENSE",
                "META-INF/LICENSE",
                "META-INF/licenses/apache-2.0.txt",
                "META-INF/resources/webjars/charts/1.0/NOTICE",
                "META-INF/resources/webjars/charts/1.0/licenses/LICENSE-d3");
        Path jar = folder.resolve("charts.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String name : Stream.concat(licences.stream(), Stream.of("licenses/", "a/Notice.class", "a.js"))
                    .toList()) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(name.getBytes(UTF_8));
            }
        }

        new Notices(folder).write(List.of(jar), folder);

        try (Stream<Path> copied = Files.walk(folder.resolve("charts"))) {
            assertThat(copied.filter(Files::isRegularFile))
                    .map(Files::readString)
                    .containsExactlyInAnyOrderElementsOf(licences);
        }
    }
}
