package dev.foldwatch.cli.internal.plan;

import dev.foldwatch.internal.text.Numbers;
import java.io.Writer;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes the elements of an SVG picture. All text and attributes are escaped. */
final class Svg {
  private final XMLStreamWriter xml;

  Svg(Writer out, int width, int height) throws XMLStreamException {
    xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
    open(
        "svg",
        "viewBox",
        "0 0 " + width + " " + height,
        "width",
        width,
        "height",
        height,
        "font-family",
        "sans-serif",
        "font-size",
        13,
        "role",
        "img");
    xml.writeDefaultNamespace("http://www.w3.org/2000/svg");
  }

  /** Starts an element. Its attributes are names and values in turn. */
  void open(String name, Object... attributes) throws XMLStreamException {
    xml.writeStartElement(name);
    for (int i = 0; i < attributes.length; i += 2) {
      Object value = attributes[i + 1];
      xml.writeAttribute(
          attributes[i].toString(),
          value instanceof Double pixels ? number(pixels) : value.toString());
    }
  }

  void close() throws XMLStreamException {
    xml.writeEndElement();
    xml.writeCharacters("\n");
    xml.flush();
  }

  void shape(String name, Object... attributes) throws XMLStreamException {
    open(name, attributes);
    close();
  }

  void text(String name, String text, Object... attributes) throws XMLStreamException {
    open(name, attributes);
    xml.writeCharacters(Numbers.oneLine(text).replaceAll("[\\p{Cs}\\p{Cn}]", " "));
    close();
  }

  static String number(double pixels) {
    return Double.toString(Math.round(10 * pixels) / 10.0);
  }
}
