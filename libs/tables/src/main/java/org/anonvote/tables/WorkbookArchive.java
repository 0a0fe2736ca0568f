package org.anonvote.tables;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.input.BoundedInputStream;

/**
 * A workbook's bytes, checked for what its reader takes on trust: their unpacked size, checksums and positions.
 *
 * @param isCalculated false if a program wrote formulas without their results
 */
record WorkbookArchive(byte[] bytes, boolean hasStyles, boolean isCalculated) {
    static final int MOST_BYTES = 64 << 20;

    /** No shared string takes fewer bytes than this. */
    private static final int STRING_BYTES = "<si/>".length();

    static WorkbookArchive read(Source source) {
        byte[] bytes = source.front(MOST_BYTES + 1);
        if (bytes.length > MOST_BYTES) {
            throw tooLarge();
        }
        String part = "";
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            long unpacked = 0;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                part = entry.getName();
                unpacked += size(zip, entry, MOST_BYTES - unpacked);
            }
            boolean hasStyles = false;
            boolean isCalculated = true;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                part = entry.getName();
                hasStyles |= part.endsWith("styles.xml");
                if (part.endsWith(".xml")) {
                    isCalculated &= checkCells(zip, entry, unpacked / STRING_BYTES);
                }
            }
            return new WorkbookArchive(bytes, hasStyles, isCalculated);
        } catch (IOException | XMLStreamException | NumberFormatException e) {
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

    /** As unpacked, whatever the archive claims. */
    private static long size(ZipFile zip, ZipArchiveEntry entry, long most) throws IOException {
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

    /**
     * Refuses a far-off column or shared string, up to which the reader would fill a list. Says whether every formula
     * has its result, since the reader does not tell a missing one from empty text.
     */
    private static boolean checkCells(ZipFile zip, ZipArchiveEntry entry, long strings)
            throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream in = zip.getInputStream(entry)) {
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            String type = null;
            boolean awaitsResult = false;
            boolean isCalculated = true;
            while (xml.hasNext()) {
                String element = xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
                if (element.equals("c")) {
                    isCalculated &= !awaitsResult;
                    awaitsResult = false;
                    type = xml.getAttributeValue(null, "t");
                    String address = xml.getAttributeValue(null, "r");
                    if (address != null
                            && address.chars().filter(Character::isLetter).count() > 3) {
                        throw damaged(entry.getName());
                    }
                } else if (element.equals("f")) {
                    awaitsResult = !"str".equals(type);
                } else if (element.equals("v")) {
                    String value = xml.getElementText();
                    awaitsResult &= value.isEmpty();
                    if ("s".equals(type) && Long.parseLong("0" + value) > strings) {
                        throw damaged(entry.getName());
                    }
                }
            }
            return isCalculated && !awaitsResult;
        }
    }
}
