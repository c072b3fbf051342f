package org.example.host;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import org.hipparchus.ode.nonstiff.EulerIntegrator;
import org.slf4j.LoggerFactory;

/** Hosts with surroundings of their own. */
public final class Launchers {
  private Launchers() {}

  /** Runs the demo in a class loader that sees nothing but the JDK's core. */
  public static final class Child {
    private Child() {}

    public static void main(String[] args) throws Exception {
      try (URLClassLoader loader =
          new URLClassLoader(new URL[] {Path.of(args[0]).toUri().toURL()}, null)) {
        loader
            .loadClass("org.example.sim.Main")
            .getMethod("main", String[].class)
            .invoke(null, (Object) new String[0]);
      }
    }
  }

  /** Logs through its own SLF4J, and prints where its libraries come from. */
  public static final class OwnLibraries {
    private OwnLibraries() {}

    public static void main(String[] args) throws Exception {
      LoggerFactory.getLogger("host").info("before");
      Reactor.main(new String[] {"wrong", "3"});
      for (String name :
          List.of(
              "net.bytebuddy.ByteBuddy",
              "org.slf4j.Logger",
              "ch.qos.logback.classic.Logger",
              EulerIntegrator.class.getName())) {
        LoggerFactory.getLogger("host")
            .info("{}", Class.forName(name).getProtectionDomain().getCodeSource().getLocation());
      }
    }
  }
}
