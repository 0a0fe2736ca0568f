package org.anonvote.tables.cells.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.input.BoundedInputStream;

/**
 * The zip archive that holds a workbook's parts. Their unpacked size and their checksums are checked before any is
 * read. The archive is in memory, and so need not be closed.
 */
final class WorkbookArchive {
    static final int MOST_BYTES = 64 << 20;

    private static final Set<Integer> PACKING_METHODS =
            Set.of(ZipMethod.STORED.getCode(), ZipMethod.DEFLATED.getCode(), ZipMethod.ENHANCED_DEFLATED.getCode());

    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> parts;

    private WorkbookArchive(ZipFile zip, Map<String, ZipArchiveEntry> parts) {
        this.zip = zip;
        this.parts = parts;
    }

    static WorkbookArchive read(Source source) {
        byte[] bytes = source.front(MOST_BYTES + 1);
        if (bytes.length > MOST_BYTES) {
            throw tooLarge();
        }
        String part = "";
        try {
            ZipFile zip = ZipFile.builder()
                    .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                    .get();
            Map<String, ZipArchiveEntry> parts = new HashMap<>();
            long unpacked = 0;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                part = entry.getName();
                unpacked += checkedSize(zip, entry, MOST_BYTES - unpacked);
                parts.put(key(part), entry);
            }
            return new WorkbookArchive(zip, parts);
        } catch (IOException e) {
            throw damaged(part);
        }
    }

    boolean has(String part) {
        return parts.containsKey(key(part));
    }

    /** Opens a part that must be there, and moves to its root element. */
    XmlPart xml(String part) {
        try {
            return new XmlPart(part, open(part));
        } catch (IOException e) {
            throw damaged(part);
        }
    }

    boolean hasPartThatBegins(String part, String start) {
        if (!has(part)) {
            return false;
        }
        try (InputStream in = open(part)) {
            return new String(in.readNBytes(start.length()), StandardCharsets.US_ASCII).equals(start);
        } catch (IOException e) {
            throw damaged(part);
        }
    }

    static InvalidInputException damaged(String part) {
        return new InvalidInputException(
                Words.excerpt(part),
                "the input is a damaged workbook, or an archive that is not an .xlsx workbook",
                "Open it in a spreadsheet, and save it again as .xlsx or CSV.");
    }

    static TooLargeException tooLarge() {
        return new TooLargeException(
                "",
                "the workbook is larger than " + (MOST_BYTES >> 20) + " MiB once unpacked",
                "Save the sheet as CSV, and give that.");
    }

    private InputStream open(String part) throws IOException {
        ZipArchiveEntry entry = parts.get(key(part));
        if (entry == null) {
            throw damaged(part);
        }
        return zip.getInputStream(entry);
    }

    /** Names of parts are alike in any letter case, and writers differ in their slashes. */
    private static String key(String part) {
        return part.replace('\\', '/').replaceFirst("^/+", "").toLowerCase(Locale.ROOT);
    }

    /** The size is measured by unpacking, since the one that the archive states may be false. */
    private static long checkedSize(ZipFile zip, ZipArchiveEntry entry, long most) throws IOException {
        if (!PACKING_METHODS.contains(entry.getMethod())) {
            throw damaged(entry.getName());
        }
        CRC32 checksum = new CRC32();
        try (InputStream in = BoundedInputStream.builder()
                .setInputStream(new CheckedInputStream(zip.getInputStream(entry), checksum))
                .setMaxCount(most + 1)
                .get()) {
            long size = in.transferTo(OutputStream.nullOutputStream());
            if (size > most) {
                throw tooLarge();
            }
            if (checksum.getValue() != entry.getCrc()) {
                throw damaged(entry.getName());
            }
            return size;
        }
    }
}
