package dev.foldwatch.agent.internal.instrument;

import dev.foldwatch.agent.internal.hookfile.HookCheck;
import java.util.List;
import java.util.Optional;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.scaffold.MethodGraph;
import net.bytebuddy.dynamic.scaffold.TypeValidation;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.pool.TypePool;
import org.jspecify.annotations.Nullable;

/** A class of the host's that is being loaded. */
public final class HostClass {
  private final ClassLoader loader;
  private final String name;
  private final ClassFileLocator locator;
  private final TypePool pool;

  public HostClass(ClassLoader loader, String internalName, byte[] bytes) {
    this.loader = loader;
    name = internalName.replace('/', '.');
    locator =
        new ClassFileLocator.Compound(
            ClassFileLocator.Simple.of(name, bytes), ClassFileLocator.ForClassLoader.of(loader));
    pool = HookCheck.pool(locator);
  }

  /** Whether a loader is the host's, and not the JDK's or the agent's. */
  public static boolean isHosts(@Nullable ClassLoader loader) {
    return loader != null
        && !loader.equals(ClassLoader.getPlatformClassLoader())
        && !loader.equals(HostClass.class.getClassLoader())
        && !loader
            .getClass()
            .getName()
            .matches("jdk\\.internal\\.reflect\\..*|dev\\.foldwatch\\.agent\\.internal\\..*");
  }

  public TypeDescription type() {
    return pool.describe(name).resolve();
  }

  /** Another class, as this one's loader sees it. */
  Optional<TypeDescription> find(String other) {
    TypePool.Resolution resolution = pool.describe(other);
    return resolution.isResolved() ? Optional.of(resolution.resolve()) : Optional.empty();
  }

  /** The abstract method that a call of an interface means, which a lambda may implement. */
  public Optional<MethodDescription> abstractMethod(LambdaCalls.Target target) {
    return find(target.owner()).stream()
        .flatMap(HookCheck::methods)
        .filter(
            method ->
                method.getName().equals(target.name())
                    && method.getDescriptor().equals(target.descriptor()))
        .findFirst()
        .filter(MethodDescription::isAbstract);
  }

  /** The class with these forwarding methods. With none it is this one, which is parsed already. */
  public HostClass with(LambdaCalls calls) {
    return calls.forwarders().isEmpty() ? this : new HostClass(loader, name, calls.bytes());
  }

  /** The class with its methods' bodies changed, and nothing added. */
  public byte[] rewritten(List<AsmVisitorWrapper> changes) {
    return new ByteBuddy()
        .with(TypeValidation.DISABLED)
        .with(MethodGraph.Compiler.ForDeclaredMethods.INSTANCE)
        .with(Implementation.Context.Disabled.Factory.INSTANCE)
        .decorate(type(), locator)
        .visit(new AsmVisitorWrapper.Compound(changes))
        .make(pool)
        .getBytes();
  }
}
