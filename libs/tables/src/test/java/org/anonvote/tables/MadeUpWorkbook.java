package org.anonvote.tables;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.anonvote.formats.text.Source;

/** Builds a workbook of one sheet for a test, with as little in it as a reader can be asked to accept. */
final class MadeUpWorkbook {
    private final Map<String, String> parts = new HashMap<>();
    private final String rows;

    private MadeUpWorkbook(String rows) {
        this.rows = rows;
        part("xl/_rels/workbook.xml.rels", "<Relationships><Relationship Id='a' Target='one.xml'/></Relationships>");
        settings("");
        merged();
    }

    static MadeUpWorkbook ofXml(String rows) {
        return new MadeUpWorkbook(rows);
    }

    /** Rows are separated by ¶ and cells by commas. A cell is a number, a formula after =, its own XML, or text. */
    static MadeUpWorkbook of(String cells) {
        return ofXml(Arrays.stream(cells.split("¶"))
                .map(row -> Arrays.stream(row.split(","))
                        .map(MadeUpWorkbook::cell)
                        .collect(Collectors.joining("", "<row>", "</row>")))
                .collect(Collectors.joining()));
    }

    /** The sheet's CSV, with ¶ after each row. */
    static String csv(Source workbook) {
        byte[] text = Workbook.withDoubts(workbook, null).csv().front(Integer.MAX_VALUE);
        return new String(text, StandardCharsets.UTF_8).replace('\n', '¶');
    }

    static Source zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Source.of(bytes.toByteArray());
    }

    MadeUpWorkbook part(String name, String xml) {
        parts.put(name, xml);
        return this;
    }

    MadeUpWorkbook settings(String xml) {
        return part(
                "xl/workbook.xml",
                "<workbook xmlns:r='urn:links'><sheets><sheet name='One' r:id='a'/></sheets>" + xml + "</workbook>");
    }

    MadeUpWorkbook merged(String... ranges) {
        String merges = Arrays.stream(ranges)
                .map(range -> "<mergeCell ref='" + range + "'/>")
                .collect(Collectors.joining());
        return part(
                "xl/one.xml",
                "<worksheet><sheetData>" + rows + "</sheetData><mergeCells>" + merges + "</mergeCells></worksheet>");
    }

    /** Gives style 1 a built-in format. */
    MadeUpWorkbook format(int id) {
        return styles("", id);
    }

    /** Gives style 1 a custom format. */
    MadeUpWorkbook format(String code) {
        return styles("<numFmt numFmtId='164' formatCode='" + code.replace("<", "&lt;") + "'/>", 164);
    }

    Source source() {
        return zip(parts);
    }

    String csv() {
        return csv(source());
    }

    private MadeUpWorkbook styles(String custom, int id) {
        return part(
                "xl/styles.xml",
                "<styleSheet><numFmts>" + custom + "</numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>"
                        + "<cellXfs><xf/><xf numFmtId='" + id + "'/></cellXfs></styleSheet>");
    }

    private static String cell(String cell) {
        if (cell.isEmpty()) {
            return "<c/>";
        }
        if (cell.startsWith("<")) {
            return cell;
        }
        if (cell.startsWith("=")) {
            return "<c><f>" + cell.substring(1) + "</f><v/></c>";
        }
        return cell.matches("-?[\\d.]+")
                ? "<c><v>" + cell + "</v></c>"
                : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>";
    }
}
