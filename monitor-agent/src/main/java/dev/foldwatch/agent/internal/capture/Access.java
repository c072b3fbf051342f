package dev.foldwatch.agent.internal.capture;

import dev.foldwatch.internal.isolation.Opener;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.AccessibleObject;
import java.util.Map;
import java.util.Set;

/** Opens the host's modules to the agent and its hooks. */
public final class Access {
  private final Instrumentation instrumentation;
  private final Opener opener = new Opener(this::open);

  public Access(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
    // Snapshots need this to make objects, if a modular host has left out jdk.unsupported.
    if (ModuleLayer.boot().findModule("jdk.unsupported").isEmpty()) {
      open(Object.class.getModule(), "jdk.internal.reflect", Access.class.getModule());
    }
  }

  Opener opener() {
    return opener;
  }

  public void open(Class<?> type) {
    open(type, Access.class.getModule());
  }

  void open(Class<?> type, Module agent) {
    open(type.getModule(), type.getPackageName(), agent);
  }

  /** Opens all of a host's module to a hook in Java. */
  void openModule(Module module, Module hook) {
    module.getPackages().forEach(name -> open(module, name, hook));
  }

  private void open(Module module, String name, Module agent) {
    if (!module.isOpen(name, agent) && instrumentation.isModifiableModule(module)) {
      instrumentation.redefineModule(
          module, Set.of(), Map.of(), Map.of(name, Set.of(agent)), Set.of(), Map.of());
    }
  }

  public <T extends AccessibleObject & java.lang.reflect.Member> T opened(T member) {
    if (!member.trySetAccessible()) {
      open(member.getDeclaringClass());
      member.setAccessible(true);
    }
    return member;
  }
}
