package dev.foldwatch.agent.internal.boot;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** A class loader that defines classes itself, from class files that it reads as resources. */
public abstract class ResourceClassLoader extends ClassLoader {
  static {
    // A subclass can only load in parallel if this class can.
    registerAsParallelCapable();
  }

  protected ResourceClassLoader(String name, ClassLoader parent) {
    super(name, parent);
  }

  /** This loader's own copy of a class, defined at first use; null if the source has no file. */
  protected final @Nullable Class<?> ownClass(String name, ClassLoader source)
      throws ClassNotFoundException {
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      try (InputStream in = source.getResourceAsStream(name.replace('.', '/').concat(".class"))) {
        if (in == null) {
          return null;
        }
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
