package dev.foldwatch.internal.prove.reader;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.internal.isolation.Bytecode;
import dev.foldwatch.internal.prove.expression.Node;
import dev.foldwatch.internal.prove.reader.Methods.Body;
import dev.foldwatch.internal.prove.reader.Values.Instance;
import dev.foldwatch.internal.prove.reader.Values.Lambda;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Makes the calls of one path: of the library that the reader knows, of lambdas, and of bytecode.
 */
final class Calls {
  private final Run run;
  private final ExecutionPath path;

  Calls(Run run, ExecutionPath path) {
    this.run = run;
    this.path = path;
  }

  /** The class of an object. A real that is not known can only be a boxed double here. */
  static Class<?> classOf(Object object) {
    if (object instanceof Decision) {
      throw new Obstacle("boxes a whole number that changes with the state");
    }
    return object instanceof Instance own
        ? own.type
        : object instanceof Node
            ? Double.class
            : object instanceof Lambda lambda
                ? Methods.load(Type.getReturnType(lambda.site.desc), lambda.maker)
                : Values.present(object).getClass();
  }

  /** Any receiver is the first argument. */
  Object invoke(Call call, List<Object> arguments) {
    Optional<Object> known = new Library(run, path).invoke(call, arguments);
    if (known.isPresent()) {
      return known.get();
    } else if (call.owner() == Method.class
        && call.name().equals("invoke")
        && arguments.get(0) instanceof Method method) {
      return reflect(method, arguments.get(1), path.heap.elements(arguments.get(2)));
    } else if (call.owner() == Field.class
        && call.name().equals("get")
        && arguments.get(0) instanceof Field field) {
      Object holder =
          Modifier.isStatic(field.getModifiers()) ? run.methods.holderOf(field) : arguments.get(1);
      return converted(
          path.heap.field(holder, field),
          Type.getType(field.getType()),
          Type.getType(Object.class));
    }
    Body body = run.methods.resolve(call.owner(), call.name(), call.descriptor());
    if (body.isLookup() && arguments.stream().allMatch(Values::isConcrete)) {
      return call.run(arguments);
    } else if (call.isVirtual()) {
      Object receiver = arguments.get(0);
      Class<?> type = classOf(receiver);
      body = run.methods.dispatch(type, body);
      if (body.has(Modifier.ABSTRACT) && (receiver instanceof Lambda || Bytecode.isLambda(type))) {
        Lambda lambda =
            receiver instanceof Lambda own ? own : run.lambdas.find(call, arguments, run, path);
        return invoke(lambda, call, arguments.subList(1, arguments.size()));
      }
    }
    return Interpreter.call(run, body, arguments, path);
  }

  /** Calls a lambda's body, with the conversions that its own class would make. */
  Object invoke(Lambda lambda, Call call, List<Object> given) {
    Handle handle = (Handle) lambda.site.bsmArgs[1];
    Class<?> owner = Methods.load(handle.getOwner(), lambda.maker);
    boolean constructs = handle.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    List<Object> arguments =
        new ArrayList<>(constructs ? List.of(new Instance(owner, 0)) : List.of());
    arguments.addAll(lambda.captures);
    arguments.addAll(given);
    boolean isVirtual =
        handle.getTag() == Opcodes.H_INVOKEVIRTUAL || handle.getTag() == Opcodes.H_INVOKEINTERFACE;
    Object result =
        invokeConverting(new Call(owner, handle.getName(), handle.getDesc(), isVirtual), arguments);
    return constructs
        ? arguments.get(0)
        : converted(
            result, Type.getReturnType(handle.getDesc()), Type.getReturnType(call.descriptor()));
  }

  private Object reflect(Method method, Object receiver, List<Object> given) {
    List<Object> arguments =
        new ArrayList<>(Modifier.isStatic(method.getModifiers()) ? List.of() : List.of(receiver));
    arguments.addAll(given);
    if (given.size() != method.getParameterCount()) {
      throw Obstacle.thrown("an IllegalArgumentException");
    }
    return converted(
        invokeConverting(Call.of(method), arguments),
        Type.getReturnType(method),
        Type.getType(Object.class));
  }

  private Object invokeConverting(Call call, List<Object> arguments) {
    Type[] types = Type.getArgumentTypes(call.descriptor());
    List<Object> values = new ArrayList<>(arguments);
    for (int k = 0, shift = values.size() - types.length; k < types.length; k++) {
      values.set(k + shift, converted(values.get(k + shift), types[k], types[k]));
    }
    return invoke(call, values);
  }

  /**
   * Unboxes and widens, or boxes. A box of an int, a long, a float or a double is held as its
   * number.
   */
  private Object converted(Object value, Type from, Type to) {
    if (to.getSort() == Type.VOID || value instanceof Values.Unknown) {
      return value;
    } else if (to.getSort() < Type.ARRAY) {
      Object number = Values.fromJava(Values.present(value), int.class);
      if (!(number instanceof Number || number instanceof Node || number instanceof Decision)) {
        throw Obstacle.thrown("a ClassCastException");
      }
      return new Arithmetic(run).convert(number, to.getDescriptor().charAt(0), path);
    }
    boolean isNarrow = from.getSort() >= Type.BOOLEAN && from.getSort() < Type.INT;
    return isNarrow
        ? requireNonNull(Values.toJava(Values.known(value), Methods.load(from, Object.class)))
        : value;
  }
}
