package org.anonvote.tables.cells.workbook;

import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.anonvote.model.InvalidInputException;

/**
 * A cursor over the elements of one XML part, which begins at the root. It knows elements and attributes by their local
 * names. The children of the current element are visited like this, and whatever the loop does not read is skipped:
 *
 * <pre>{@code
 * int parent = xml.depth();
 * while (xml.nextChildOf(parent)) { ... }
 * }</pre>
 */
final class XmlPart implements AutoCloseable {
    static final int ROOT = 1;

    private static final int MOST_DEPTH = 100;

    private final String part;
    private final InputStream in;
    private final XMLStreamReader xml;
    private int depth;

    XmlPart(String part, InputStream in) {
        this.part = part;
        this.in = in;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty("jdk.xml.maxElementDepth", MOST_DEPTH);
        // Without a DTD no entity can grow, so these limits would only refuse a sheet with many an ampersand.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        try {
            xml = factory.createXMLStreamReader(in);
            while (depth < ROOT) {
                advance();
            }
        } catch (XMLStreamException e) {
            throw damaged();
        }
    }

    int depth() {
        return depth;
    }

    String name() {
        return xml.getLocalName();
    }

    /** Moves to the next child of the open element at that depth, or to that element's end if it has no more. */
    boolean nextChildOf(int parent) {
        try {
            while (depth >= parent) {
                if (advance() && depth == parent + 1) {
                    return true;
                }
            }
            return false;
        } catch (XMLStreamException e) {
            throw damaged();
        }
    }

    /** Moves to the next such child that has this name. */
    boolean nextChildOf(int parent, String name) {
        while (nextChildOf(parent)) {
            if (name().equals(name)) {
                return true;
            }
        }
        return false;
    }

    /** The attribute's value, which is empty if the element lacks it. */
    String attribute(String name) {
        String value = xml.getAttributeValue(null, name);
        return value == null ? "" : value;
    }

    boolean flag(String name, boolean otherwise) {
        String value = attribute(name).strip();
        return value.isEmpty() ? otherwise : value.equals("1") || value.equalsIgnoreCase("true");
    }

    int wholeNumber(String name, int otherwise) {
        String value = attribute(name).strip();
        try {
            return value.isEmpty() ? otherwise : Integer.parseInt(value);
        } catch (NumberFormatException e) {
            throw damaged();
        }
    }

    /** Reads the current element's text, and moves to its end. */
    String text() {
        try {
            depth--;
            return xml.getElementText();
        } catch (XMLStreamException e) {
            throw damaged();
        }
    }

    InvalidInputException damaged() {
        return WorkbookArchive.damaged(part);
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw damaged();
        }
    }

    /** Takes one step, and says whether an element began. */
    private boolean advance() throws XMLStreamException {
        int event = xml.next();
        if (event == XMLStreamConstants.DTD) {
            throw damaged();
        }
        if (!xml.hasName() || isWrapper()) {
            return false;
        }
        depth += xml.isStartElement() ? 1 : -1;
        return xml.isStartElement();
    }

    /** A writer may offer an extension with a standard fallback, which is read as if it stood in their place. */
    private boolean isWrapper() {
        return depth >= ROOT && (name().equals("AlternateContent") || name().equals("Fallback"));
    }
}
