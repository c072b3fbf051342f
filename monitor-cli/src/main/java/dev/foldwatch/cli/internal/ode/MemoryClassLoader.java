package dev.foldwatch.cli.internal.ode;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Loads classes that were compiled in memory, and serves their bytecode as a file's would be. */
public final class MemoryClassLoader extends URLClassLoader {
  private final Map<String, byte[]> compiled;

  /** Takes a further class path, and the bytecode of each class by its binary name. */
  public MemoryClassLoader(URL[] urls, Map<String, byte[]> compiled) {
    super(urls, MemoryClassLoader.class.getClassLoader());
    this.compiled = compiled;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] bytes = compiled.get(name);
    return bytes == null ? super.findClass(name) : defineClass(name, bytes, 0, bytes.length);
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    byte[] bytes = compiled.get(name.replaceFirst("\\.class$", "").replace('/', '.'));
    return bytes == null || getParent().getResource(name) != null
        ? super.getResourceAsStream(name)
        : new ByteArrayInputStream(bytes);
  }
}
