package dev.foldwatch.agent.internal.capture;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.agent.internal.hookfile.HookFile;
import dev.foldwatch.agent.internal.hookfile.Value;
import dev.foldwatch.internal.isolation.Lineage;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads a hook file's value from the running host. It remembers each link's member for the last
 * class.
 */
final class ValueReader {
  private final HookFile file;
  private final String key;
  private final Access access;
  private final Function<Frame, @Nullable Object> root;
  private final Value.Link[] links;
  private final @Nullable Member[] members;

  /** Stands for a class where its static members are meant. */
  record Statics(Class<?> type) {}

  private record Member(Class<?> type, @Nullable Field field, @Nullable Method getter) {}

  ValueReader(HookFile file, String key, Value value, Access access) {
    this.file = file;
    this.key = key;
    this.access = access;
    links = value.links().toArray(Value.Link[]::new);
    members = new Member[links.length];
    int argument = value.argument();
    if (value.isNumber()) {
      Double number = Double.valueOf(value.root());
      root = frame -> number;
    } else if (argument >= 0) {
      root = frame -> frame.arguments()[argument];
    } else {
      root =
          switch (value.root()) {
            case "this" ->
                frame -> frame.self() == null ? new Statics(frame.owner()) : frame.self();
            case "return" -> Frame::result;
            default -> frame -> new Statics(load(value.root(), frame));
          };
    }
  }

  private Class<?> load(String name, Frame frame) {
    try {
      return Class.forName(name, false, frame.owner().getClassLoader());
    } catch (ClassNotFoundException e) {
      throw fault("there is no class " + name + ". Give its binary name, or start at this or argN");
    }
  }

  @Nullable Object read(Frame frame) {
    Object value = root.apply(frame);
    for (int k = 0; k < links.length; k++) {
      if (value == null) {
        throw fault("it runs into null");
      }
      value = links[k].name() == null ? element(value, links[k].index()) : member(value, k);
    }
    return value;
  }

  double number(Frame frame) {
    if (read(frame) instanceof Number number) {
      return number.doubleValue();
    }
    throw fault("it is not a number. Lead it to a double");
  }

  /** A copy of a state. */
  double[] vector(Frame frame) {
    Object value = read(frame);
    if (value instanceof double[] vector) {
      return vector.clone();
    }
    if (value instanceof Number number) {
      return new double[] {number.doubleValue()};
    }
    throw fault(
        "it is "
            + (value == null ? "null" : "a " + value.getClass().getTypeName())
            + ". Lead it to a double or a double[]");
  }

  private @Nullable Object element(Object sequence, int index) {
    int length =
        sequence instanceof List<?> list
            ? list.size()
            : sequence.getClass().isArray() ? Array.getLength(sequence) : 0;
    int place = index < 0 ? length + index : index;
    if (place < 0 || place >= length) {
      throw fault(
          "a "
              + sequence.getClass().getTypeName()
              + " with "
              + length
              + " elements has no ["
              + index
              + "]");
    }
    return sequence instanceof List<?> list ? list.get(place) : Array.get(sequence, place);
  }

  private @Nullable Object member(Object holder, int link) {
    Class<?> type = classOf(holder);
    Member member = members[link];
    if (member == null || member.type != type) {
      member = find(type, links[link]);
      members[link] = member;
    }
    try {
      return member.field != null
          ? member.field.get(holder)
          : requireNonNull(member.getter).invoke(holder);
    } catch (ReflectiveOperationException | IllegalArgumentException e) {
      throw fault(
          links[link].name()
              + " cannot be read ("
              + (e.getCause() == null ? e : e.getCause())
              + ")");
    }
  }

  static Class<?> classOf(Object holder) {
    return holder instanceof Statics statics ? statics.type : holder.getClass();
  }

  private Member find(Class<?> type, Value.Link link) {
    List<Field> fields =
        Lineage.of(type).stream()
            .flatMap(owner -> Arrays.stream(owner.getDeclaredFields()))
            .toList();
    Optional<Member> field =
        fields.stream()
            .filter(each -> !link.isCall() && each.getName().equals(link.name()))
            .findFirst()
            .map(each -> new Member(type, access.opened(each), null));
    return field
        .or(
            () ->
                Lineage.of(type).stream()
                    .flatMap(owner -> Arrays.stream(owner.getDeclaredMethods()))
                    .filter(
                        each ->
                            each.getParameterCount() == 0
                                && link.getters().contains(each.getName()))
                    .findFirst()
                    .map(each -> new Member(type, null, access.opened(each))))
        .orElseThrow(
            () ->
                fault(
                    type.getName()
                        + " has no field or getter "
                        + link.name()
                        + ". Its fields are "
                        + fields.stream().map(Field::getName).limit(30).toList()));
  }

  IllegalArgumentException fault(@Nullable String reason) {
    return file.fault(key, reason + ".");
  }
}
