package dev.foldwatch.agent.internal.boot;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/**
 * Loads the agent and its libraries from a folder inside its jar. The host cannot see them there,
 * and they cannot see the host, so neither's versions matter to the other.
 */
final class AgentLoader extends ResourceClassLoader {
  private static final String FOLDER = "foldwatch-private/";

  /** The types through which users' hooks and the agent talk. */
  private static final List<String> SHARED =
      List.of(
          "dev.foldwatch.agent.StepHook",
          "dev.foldwatch.OdeFunction",
          "dev.foldwatch.StepResidual",
          "dev.foldwatch.Jacobian",
          "dev.foldwatch.ResidualJacobian");

  static {
    registerAsParallelCapable();
  }

  private final JarFile jar;
  private final ClassLoader host;

  AgentLoader(File file, ClassLoader host) throws IOException {
    super("foldwatch", getPlatformClassLoader());
    jar = new JarFile(file, false);
    this.host = host;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (name.startsWith("java.")) {
      return super.loadClass(name, resolve);
    }
    for (String shared : SHARED) {
      if (name.startsWith(shared)) {
        return host.loadClass(name);
      }
    }
    // Own classes first: the platform loader would also find those of a host on the module path.
    Class<?> own = ownClass(name, this);
    return own != null ? own : super.loadClass(name, resolve);
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    JarEntry entry = jar.getJarEntry(FOLDER.concat(name));
    try {
      return entry == null ? null : jar.getInputStream(entry);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
