package dev.foldwatch.internal.isolation;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Copies an object of the JDK's whose fields are closed, such as a {@code Random} or a view of a
 * list, through its serial form. Only that one object is serialised: each that it refers to is
 * replaced by its own copy. Locks come out unlocked.
 */
final class SerialPlan {
  private SerialPlan() {}

  private record Place(int index) implements Serializable {}

  static Object copy(Object original, Copier copier) {
    List<Object> parts = new ArrayList<>();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      try (Output out = new Output(bytes, parts)) {
        out.writeObject(original);
      }
      copier.spend(bytes.size());
      try (Input in = new Input(bytes.toByteArray(), parts, copier)) {
        return in.readObject();
      }
    } catch (IOException | ClassNotFoundException refused) {
      return copier.keep(original);
    }
  }

  private static final class Output extends ObjectOutputStream {
    private final List<Object> parts;
    private boolean begun;

    Output(OutputStream bytes, List<Object> parts) throws IOException {
      super(bytes);
      this.parts = parts;
      enableReplaceObject(true);
    }

    @Override
    protected Object replaceObject(Object object) {
      if (!begun || object instanceof String) {
        begun = true;
        return object;
      }
      parts.add(object);
      return new Place(parts.size() - 1);
    }
  }

  private static final class Input extends ObjectInputStream {
    private final List<Object> parts;
    private final Copier copier;

    Input(byte[] bytes, List<Object> parts, Copier copier) throws IOException {
      super(new ByteArrayInputStream(bytes));
      this.parts = parts;
      this.copier = copier;
      enableResolveObject(true);
    }

    @Override
    protected Object resolveObject(Object object) {
      return object instanceof Place place ? copier.filledCopyOf(parts.get(place.index)) : object;
    }
  }
}
