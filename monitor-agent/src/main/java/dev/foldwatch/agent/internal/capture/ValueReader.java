package dev.foldwatch.agent.internal.capture;

import static java.lang.Math.max;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.agent.internal.hookfile.HookFile;
import dev.foldwatch.agent.internal.hookfile.Value;
import dev.foldwatch.internal.isolation.Lineage;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads a hook file's value from the running host. It remembers each link's member for the last
 * class.
 */
final class ValueReader {
  private static final ClassValue<Statics> STATICS =
      new ClassValue<>() {
        @Override
        protected Statics computeValue(Class<?> type) {
          return new Statics(type, 0);
        }
      };

  private final HookFile file;
  private final String key;
  private final Access access;
  private final Function<Frame, @Nullable Object> root;
  private final int argument;
  private final Value.Link[] links;
  private final @Nullable Member[] members;

  /**
   * Stands for a class where its static members are meant.
   *
   * @param nameLinks how many of the value's first links are part of the class's name
   */
  record Statics(Class<?> type, int nameLinks) {}

  /**
   * A field or getter of one class, as handles that take the holder.
   *
   * @param unboxed the same without boxing, if it is a primitive number
   */
  private record Member(Class<?> type, MethodHandle boxed, @Nullable MethodHandle unboxed) {
    static Member of(Class<?> type, MethodHandle direct) {
      MethodHandle handle =
          direct.type().parameterCount() == 0
              ? MethodHandles.dropArguments(direct, 0, Object.class)
              : direct;
      Class<?> value = handle.type().returnType();
      boolean isNumber =
          value.isPrimitive()
              && value != boolean.class
              && value != char.class
              && value != void.class;
      return new Member(
          type,
          handle.asType(MethodType.methodType(Object.class, Object.class)),
          isNumber ? handle.asType(MethodType.methodType(double.class, Object.class)) : null);
    }
  }

  ValueReader(HookFile file, String key, Value value, Access access) {
    this.file = file;
    this.key = key;
    this.access = access;
    links = value.links().toArray(Value.Link[]::new);
    members = new Member[links.length];
    argument = value.inRun() ? -1 : value.argument();
    Function<Frame, @Nullable Object> own = rootOf(value);
    root = value.inRun() ? frame -> own.apply(requireNonNull(frame.run)) : own;
  }

  private Function<Frame, @Nullable Object> rootOf(Value value) {
    int index = value.argument();
    if (value.isNumber()) {
      Double number = Double.valueOf(value.root());
      return frame -> number;
    } else if (index >= 0) {
      return frame -> {
        if (index >= frame.argumentCount()) {
          throw fault("the run method has no " + value.root() + ". Arguments count from arg0");
        }
        return frame.argument(index);
      };
    }
    return switch (value.root()) {
      case "this" -> frame -> frame.self() == null ? STATICS.get(frame.owner()) : frame.self();
      case "return" -> Frame::result;
      default -> named(value.root());
    };
  }

  /** The class of this name, as the step method's class sees it. */
  private Function<Frame, @Nullable Object> named(String name) {
    ClassValue<Statics> seenFrom =
        new ClassValue<>() {
          @Override
          protected Statics computeValue(Class<?> owner) {
            return load(name, 0, owner);
          }
        };
    return frame -> seenFrom.get(frame.owner());
  }

  /** A name with a capital that is no class's may be a package's, and go on in the links. */
  private Statics load(String name, int nameLinks, Class<?> owner) {
    try {
      return new Statics(Class.forName(name, false, owner.getClassLoader()), nameLinks);
    } catch (ClassNotFoundException e) {
      if (nameLinks < links.length && links[nameLinks].name() != null) {
        return load(name + "." + links[nameLinks].name(), nameLinks + 1, owner);
      }
      throw fault("there is no class " + name + ". Give its binary name, or start at this or argN");
    }
  }

  @Nullable Object read(Frame frame) {
    return follow(frame, links.length);
  }

  /** The value after so many links. */
  private @Nullable Object follow(Frame frame, int count) {
    Object value = root.apply(frame);
    for (int k = 0; k < count; k++) {
      value = link(value, k);
    }
    return value;
  }

  private @Nullable Object link(@Nullable Object holder, int link) {
    if (holder == null) {
      throw fault("it runs into null");
    } else if (holder instanceof Statics statics && link < statics.nameLinks) {
      return holder;
    } else if (links[link].name() == null) {
      return element(holder, links[link].index());
    }
    Member member = member(holder, link);
    try {
      return (Object) member.boxed.invokeExact(holder);
    } catch (Throwable thrown) {
      throw unreadable(link, thrown);
    }
  }

  double number(Frame frame) {
    if (links.length == 0 && argument >= 0 && frame.isDouble(argument)) {
      return frame.number(argument);
    }
    Object holder = follow(frame, max(0, links.length - 1));
    MethodHandle unboxed = unboxed(holder);
    if (unboxed != null) {
      return call(unboxed, holder);
    } else if ((links.length == 0 ? holder : link(holder, links.length - 1))
        instanceof Number number) {
      return number.doubleValue();
    }
    throw fault("it is not a number. Lead it to a double");
  }

  /** The last link's handle, if that gives a primitive number. */
  private @Nullable MethodHandle unboxed(@Nullable Object holder) {
    int last = links.length - 1;
    return last < 0 || holder == null || links[last].name() == null
        ? null
        : member(holder, last).unboxed;
  }

  private double call(MethodHandle unboxed, @Nullable Object holder) {
    try {
      return (double) unboxed.invokeExact(holder);
    } catch (Throwable thrown) {
      throw unreadable(links.length - 1, thrown);
    }
  }

  /** A state: the host's own array, or else the given one, with a lone number in it. */
  double[] state(Frame frame, double[] scalar) {
    if (links.length == 0 && argument >= 0 && frame.isDouble(argument)) {
      scalar[0] = frame.number(argument);
      return scalar;
    }
    Object holder = follow(frame, max(0, links.length - 1));
    MethodHandle unboxed = unboxed(holder);
    if (unboxed != null) {
      scalar[0] = call(unboxed, holder);
      return scalar;
    }
    Object value = links.length == 0 ? holder : link(holder, links.length - 1);
    if (value instanceof double[] vector) {
      return vector;
    } else if (value instanceof Number number) {
      scalar[0] = number.doubleValue();
      return scalar;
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

  private Member member(Object holder, int link) {
    Class<?> type = classOf(holder);
    Member member = members[link];
    if (member == null || member.type != type) {
      member = find(type, links[link]);
      members[link] = member;
    }
    return member;
  }

  private IllegalArgumentException unreadable(int link, Throwable cause) {
    return fault(links[link].name() + " cannot be read (" + cause + ")");
  }

  private <T extends AccessibleObject & java.lang.reflect.Member> Member handles(
      Class<?> type, T member) {
    try {
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      return Member.of(
          type,
          access.opened(member) instanceof Field field
              ? lookup.unreflectGetter(field)
              : lookup.unreflect((Method) member));
    } catch (IllegalAccessException closed) {
      throw fault(member.getName() + " cannot be read (" + closed + ")");
    }
  }

  static Class<?> classOf(Object holder) {
    return holder instanceof Statics statics ? statics.type : holder.getClass();
  }

  private Member find(Class<?> type, Value.Link link) {
    return Lineage.field(type, link.isCall() ? "" : String.valueOf(link.name()))
        .map(each -> handles(type, each))
        .or(
            () ->
                Lineage.of(type).stream()
                    .flatMap(owner -> Arrays.stream(owner.getDeclaredMethods()))
                    .filter(
                        each ->
                            each.getParameterCount() == 0
                                && link.getters().contains(each.getName()))
                    .findFirst()
                    .map(each -> handles(type, each)))
        .orElseThrow(
            () ->
                fault(
                    type.getName()
                        + " has no field or getter "
                        + link.name()
                        + ". Its fields are "
                        + Lineage.fields(type).stream().map(Field::getName).limit(30).toList()));
  }

  IllegalArgumentException fault(@Nullable String reason) {
    return file.fault(key, reason + ".");
  }
}
