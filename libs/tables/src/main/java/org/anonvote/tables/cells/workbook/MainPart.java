package org.anonvote.tables.cells.workbook;

import java.util.Locale;
import org.anonvote.model.InvalidInputException;

/** Finds the part that lists a workbook's sheets. Other kinds of file are zip archives too, and are refused by name. */
final class MainPart {
    private static final String SAVE_AGAIN = "Save it as .xlsx or CSV, and give that.";

    private MainPart() {}

    static String of(WorkbookArchive archive) {
        String part = new PartLinks(archive, "").ofType("officeDocument").orElse("xl/workbook.xml");
        if (!archive.has(part)) {
            throw withoutMainPart(archive, part);
        }
        if (part.toLowerCase(Locale.ROOT).endsWith(".bin")) {
            throw otherKind("a binary Excel workbook (.xlsb)", SAVE_AGAIN);
        }
        try (XmlPart xml = archive.xml(part)) {
            if (!xml.name().equals("workbook")) {
                throw otherKind(
                        "an Office document of another kind, such as Word's or PowerPoint's",
                        "Copy its table into a spreadsheet, and save that as .xlsx or CSV.");
            }
        }
        return part;
    }

    private static InvalidInputException withoutMainPart(WorkbookArchive archive, String part) {
        if (archive.has("xl/workbook.bin")) {
            return otherKind("a binary Excel workbook (.xlsb)", SAVE_AGAIN);
        }
        if (archive.hasPartThatBegins("mimetype", "application/vnd.oasis.opendocument.spreadsheet")) {
            return otherKind("an OpenDocument spreadsheet (.ods)", SAVE_AGAIN);
        }
        if (archive.has("Index/Document.iwa")) {
            return otherKind("a document of Apple's Numbers or Pages", "Export it as .xlsx or CSV, and give that.");
        }
        return archive.has("[Content_Types].xml")
                ? WorkbookArchive.damaged(part)
                : otherKind("a zip archive", "Unpack it, and give the table or the survey that it holds.");
    }

    private static InvalidInputException otherKind(String kind, String fix) {
        return new InvalidInputException("", "the input is " + kind + ", and not an .xlsx workbook", fix);
    }
}
