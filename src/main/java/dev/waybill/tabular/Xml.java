package dev.waybill.tabular;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Streams an XML document by its local names. A DTD is refused, so no entity is ever expanded or fetched. */
final class Xml {
    private static final int DEEPEST = 200;

    private final MarkupInput input;
    private final XMLStreamReader reader;
    private int depth;

    private Xml(MarkupInput input, XMLStreamReader reader) {
        this.input = input;
        this.reader = reader;
    }

    static Xml of(InputStream content) throws XMLStreamException {
        MarkupInput input = new MarkupInput(content);
        return new Xml(input, factory().createXMLStreamReader(input));
    }

    static Xml of(byte[] content, Charset charset) throws XMLStreamException, IOException {
        MarkupInput input = new MarkupInput(new ByteArrayInputStream(content));
        // Scripts print blank lines before the declaration, which XML forbids.
        return new Xml(input, factory().createXMLStreamReader(Encoding.reader(input, charset, " \t\r\n")));
    }

    /** A factory remembers every name that it has seen, so none is kept. */
    private static XMLInputFactory factory() {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        return factory;
    }

    /** How many elements are open. At 0, {@link #nextWithin} goes through the whole document. */
    int depth() {
        return depth;
    }

    /** Moves to the next element, however deep, inside the one that began at this depth. False once that has ended. */
    boolean nextWithin(int outer) throws XMLStreamException {
        return nextWithin(outer, null);
    }

    /** Also collects the text on the way. */
    boolean nextWithin(int outer, @Nullable StringBuilder text) throws XMLStreamException {
        while (depth >= outer && reader.hasNext()) {
            input.released();
            switch (reader.next()) {
                case XMLStreamConstants.START_ELEMENT -> {
                    depth++;
                    Limits.require(depth, DEEPEST, "elements inside one another");
                    return true;
                }
                case XMLStreamConstants.END_ELEMENT -> depth--;
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA, XMLStreamConstants.SPACE -> {
                    if (text != null) {
                        Limits.requireCellLength((long) text.length() + reader.getTextLength());
                        text.append(reader.getText());
                    }
                }
                case XMLStreamConstants.DTD ->
                    throw new UnreadableFile("Its XML has a DOCTYPE, which is not read. Save it as XLSX or CSV");
                default -> {}
            }
        }
        return false;
    }

    /** All the text inside the current element, which it leaves. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        int outer = depth;
        while (nextWithin(outer, text)) {
            // Elements inside it only style the text.
        }
        return text.toString();
    }

    /** Leaves the current element. */
    void skip() throws XMLStreamException {
        int outer = depth;
        while (nextWithin(outer)) {
            // Nothing inside it is wanted.
        }
    }

    String name() {
        return reader.getLocalName();
    }

    /** The first attribute of this name in any namespace, or "". */
    String attribute(String name) {
        for (int index = 0; index < reader.getAttributeCount(); index++) {
            if (reader.getAttributeLocalName(index).equals(name)) {
                return reader.getAttributeValue(index);
            }
        }
        return "";
    }

    /** @throws NumberFormatException unless it is absent, or a whole number that is not negative */
    int count(String attribute, int absent) {
        String value = attribute(attribute).strip();
        int count = value.isEmpty() ? absent : Integer.parseInt(value);
        if (count < 0) {
            throw new NumberFormatException(value);
        }
        return count;
    }
}
