package dev.foldwatch.agent.internal.boot;

import java.io.File;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** The entry point of {@code -javaagent:}. It starts the agent in a class loader of its own. */
public final class Premain {
  private Premain() {}

  public static void premain(@Nullable String options, Instrumentation instrumentation)
      throws Exception {
    File jar = new File(Premain.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    ClassLoader loader = new AgentLoader(jar, Premain.class.getClassLoader());
    Thread thread = Thread.currentThread();
    ClassLoader hosts = thread.getContextClassLoader();
    // Libraries look for their plug-ins here, and must not find the host's.
    thread.setContextClassLoader(loader);
    try {
      Class.forName("dev.foldwatch.agent.internal.Agent", true, loader)
          .getMethod("start", String.class, Instrumentation.class)
          .invoke(null, options == null ? "" : options, instrumentation);
    } finally {
      thread.setContextClassLoader(hosts);
    }
  }
}
