package dev.foldwatch.agent.internal.hookfile;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import net.bytebuddy.description.field.FieldDescription;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.pool.TypePool;
import org.jspecify.annotations.Nullable;

/**
 * Holds a hook file against the host's class files, without loading a class.
 *
 * <p>It refuses only what cannot work. A member that a declared type lacks may still be in the
 * object's own class, so that waits for the first step.
 */
public final class HookCheck {
  private final HookFile file;
  private final TypeDescription owner;
  private final MethodDescription method;

  private HookCheck(HookFile file, TypeDescription owner, MethodDescription method) {
    this.file = file;
    this.owner = owner;
    this.method = method;
  }

  /**
   * Throws the first fault if the step method is on the class path, and no overload of it suits.
   */
  public static void againstClassPath(HookFile file) {
    if (file.isForHipparchus()) {
      return;
    }
    StepMethod step = file.step();
    TypePool.Resolution found =
        pool(ClassFileLocator.ForClassLoader.ofSystemLoader()).describe(step.className());
    List<Optional<IllegalArgumentException>> faults;
    try {
      faults =
          !found.isResolved()
              ? List.of()
              : methods(found.resolve())
                  .filter(step::matches)
                  .map(each -> fault(file, found.resolve(), each))
                  .toList();
    } catch (IllegalStateException supertypeElsewhere) {
      return;
    }
    if (!faults.isEmpty() && faults.stream().allMatch(Optional::isPresent)) {
      throw faults.get(0).orElseThrow();
    }
  }

  public static TypePool pool(ClassFileLocator locator) {
    return new TypePool.Default.WithLazyResolution(
        new TypePool.CacheProvider.Simple(), locator, TypePool.Default.ReaderMode.FAST);
  }

  /** Why a hook file cannot work on a method of the class that it names, if it cannot. */
  public static Optional<IllegalArgumentException> fault(
      HookFile file, TypeDescription owner, MethodDescription method) {
    try {
      new HookCheck(file, owner, method).check();
      return Optional.empty();
    } catch (IllegalArgumentException fault) {
      return Optional.of(fault);
    } catch (IllegalStateException typeElsewhere) {
      return Optional.empty();
    }
  }

  private void check() {
    file.values()
        .forEach(
            (key, value) ->
                typeOf(key, value)
                    .ifPresent(
                        type -> {
                          boolean number =
                              type.represents(double.class)
                                  || type.represents(float.class)
                                  || type.isAssignableFrom(Double.class);
                          boolean fits =
                              switch (key) {
                                case "x", "y" -> number || type.represents(double[].class);
                                case "t", "time" ->
                                    number
                                        || type.represents(int.class)
                                        || type.represents(long.class);
                                case "h" -> number;
                                default -> true;
                              };
                          if (!fits) {
                            throw file.fault(
                                key,
                                "its type is "
                                    + type.getActualName()
                                    + ". Lead it to a double"
                                    + (key.matches("[xy]") ? " or a double[]." : "."));
                          }
                        }));
    file.conditions().forEach((key, condition) -> typeOf(key, condition.value()));
    file.calls()
        .forEach(
            (key, call) -> {
              call.extras().forEach(extra -> typeOf(key, extra));
              typeOf(key, call.target())
                  .filter(type -> isExact(type, call.target(), call.target().links().size()))
                  .ifPresent(
                      type -> {
                        if (methods(type)
                            .noneMatch(
                                each ->
                                    each.getName().equals(call.name())
                                        && each.getParameters().size()
                                            == call.arguments().size())) {
                          throw file.fault(
                              key,
                              type.getName()
                                  + " has no method "
                                  + call.name()
                                  + " with "
                                  + call.arguments().size()
                                  + " parameters. It has "
                                  + methods(type)
                                      .map(MethodDescription::getName)
                                      .distinct()
                                      .limit(20)
                                      .toList()
                                  + ".");
                        }
                      });
            });
  }

  /** The declared type of a value, as far as it can be known. */
  private Optional<TypeDescription> typeOf(String key, Value value) {
    if (value.inRun()) {
      return Optional.empty();
    } else if (value.argument() >= method.getParameters().size()) {
      throw file.fault(
          key, StepMethod.of(method) + " has no " + value.root() + ". Arguments count from arg0.");
    }
    TypeDescription type =
        value.root().equals("this")
            ? owner
            : value.root().equals("return")
                ? method.getReturnType().asErasure()
                : value.argument() >= 0
                    ? method.getParameters().get(value.argument()).getType().asErasure()
                    : null;
    if (type != null && type.represents(void.class)) {
      throw file.fault(key, StepMethod.of(method) + " returns nothing. Start at this or argN.");
    }
    for (int k = 0; k < value.links().size() && type != null; k++) {
      Value.Link link = value.links().get(k);
      TypeDescription next = link.name() == null ? type.getComponentType() : member(type, link);
      if (next == null && link.name() != null && isExact(type, value, k)) {
        throw file.fault(
            key,
            type.getActualName()
                + " has no field or getter "
                + link.name()
                + ". Its fields are "
                + lineage(type)
                    .flatMap(each -> each.getDeclaredFields().stream())
                    .map(FieldDescription::getName)
                    .limit(30)
                    .toList()
                + ".");
      }
      type = next;
    }
    return Optional.ofNullable(type);
  }

  private static boolean isExact(TypeDescription type, Value value, int linksFollowed) {
    return type.isFinal()
        || (linksFollowed == 0 && value.root().equals("this") && !type.isAbstract());
  }

  private static @Nullable TypeDescription member(TypeDescription type, Value.Link link) {
    Stream<TypeDescription.Generic> fields =
        lineage(type)
            .flatMap(each -> each.getDeclaredFields().stream())
            .filter(field -> !link.isCall() && field.getName().equals(link.name()))
            .map(FieldDescription::getType);
    Stream<TypeDescription.Generic> getters =
        methods(type)
            .filter(
                each -> each.getParameters().isEmpty() && link.getters().contains(each.getName()))
            .map(MethodDescription::getReturnType);
    return Stream.concat(fields, getters)
        .findFirst()
        .map(TypeDescription.Generic::asErasure)
        .orElse(null);
  }

  /** A class's own and inherited methods, but not Object's. */
  public static Stream<MethodDescription> methods(TypeDescription type) {
    return lineage(type)
        .flatMap(each -> each.getDeclaredMethods().stream())
        .filter(MethodDescription::isMethod)
        .map(MethodDescription.class::cast);
  }

  private static Stream<TypeDescription> lineage(TypeDescription type) {
    if (type.represents(Object.class)) {
      return Stream.empty();
    }
    Stream<TypeDescription.Generic> parents =
        Stream.concat(Stream.ofNullable(type.getSuperClass()), type.getInterfaces().stream());
    return Stream.concat(Stream.of(type), parents.flatMap(parent -> lineage(parent.asErasure())));
  }
}
