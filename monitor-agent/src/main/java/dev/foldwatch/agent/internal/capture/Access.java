package dev.foldwatch.agent.internal.capture;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.AccessibleObject;
import java.util.Map;
import java.util.Set;

/** Opens the host's modules to the agent, and to nobody else. */
public final class Access {
  private final Instrumentation instrumentation;

  public Access(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  public void open(Class<?> type) {
    open(type, Access.class.getModule());
  }

  void open(Class<?> type, Module agent) {
    Module module = type.getModule();
    if (!module.isOpen(type.getPackageName(), agent)
        && instrumentation.isModifiableModule(module)) {
      instrumentation.redefineModule(
          module,
          Set.of(),
          Map.of(),
          Map.of(type.getPackageName(), Set.of(agent)),
          Set.of(),
          Map.of());
    }
  }

  <T extends AccessibleObject & java.lang.reflect.Member> T opened(T member) {
    if (!member.trySetAccessible()) {
      open(member.getDeclaringClass());
      member.setAccessible(true);
    }
    return member;
  }
}
