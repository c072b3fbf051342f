package dev.foldwatch.internal.prove.reader;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.objectweb.asm.Type;

/** A method as an instruction names it. */
record Call(Class<?> owner, String name, String descriptor, boolean isVirtual) {
  /** The classes whose frames lie between a reflective call and a lambda's body. */
  private static final Pattern PLUMBING =
      Pattern.compile("^(java\\.lang|jdk\\.internal)\\.(reflect|invoke)\\.|\\$\\$Lambda");

  static Call of(Method method) {
    return new Call(
        method.getDeclaringClass(),
        method.getName(),
        Type.getMethodDescriptor(method),
        !Modifier.isStatic(method.getModifiers()));
  }

  /** Has the JVM itself make the call, on concrete values. Any receiver comes first. */
  Object run(List<Object> arguments) {
    try {
      return invoke(arguments);
    } catch (InvocationTargetException thrown) {
      throw Obstacle.thrown("a " + requireNonNull(thrown.getCause()).getClass().getName());
    }
  }

  /** Makes the call, and if it throws, gives the outermost of the frames that it opened. */
  Optional<StackTraceElement> outermostFrame(List<Object> arguments) {
    try {
      invoke(arguments);
    } catch (InvocationTargetException thrown) {
      StackTraceElement outermost = null;
      for (StackTraceElement frame : requireNonNull(thrown.getCause()).getStackTrace()) {
        if (frame.getClassName().equals(Call.class.getName())) {
          return Optional.ofNullable(outermost);
        }
        outermost = PLUMBING.matcher(frame.getClassName()).find() ? outermost : frame;
      }
    }
    return Optional.empty();
  }

  private Object invoke(List<Object> arguments) throws InvocationTargetException {
    Class<?>[] types =
        MethodType.fromMethodDescriptorString(descriptor, owner.getClassLoader()).parameterArray();
    int shift = arguments.size() - types.length;
    Object[] values =
        IntStream.range(0, types.length)
            .mapToObj(k -> Values.toJava(arguments.get(k + shift), types[k]))
            .toArray();
    try {
      Method method =
          isVirtual ? owner.getMethod(name, types) : owner.getDeclaredMethod(name, types);
      method.trySetAccessible();
      return Values.fromJava(
          method.invoke(shift == 0 ? null : arguments.get(0), values), method.getReturnType());
    } catch (NoSuchMethodException | IllegalAccessException closed) {
      throw new Obstacle("calls " + this);
    }
  }

  @Override
  public String toString() {
    return owner.getName() + "." + name;
  }
}
