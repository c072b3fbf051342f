package dev.foldwatch.cli.internal.model;

import dev.foldwatch.cli.internal.ode.MemoryClassLoader;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A model class by its name.
 *
 * @param compiled the classes that were compiled from the user's source file, if any
 */
record ClassSource(String name, List<URI> classpath, Map<String, byte[]> compiled)
    implements ModelSource {
  @Override
  public Equations load() {
    try {
      return new ClassEquations(Class.forName(name, true, new MemoryClassLoader(urls(), compiled)));
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException(
          "There is no file or class named "
              + name
              + ". Check the path, or give the class's folder or jar in --classpath.",
          e);
    } catch (LinkageError | MalformedURLException e) {
      throw new IllegalArgumentException(
          "The class "
              + name
              + " cannot be loaded: "
              + Objects.requireNonNullElse(e.getCause(), e)
              + ". Check that --classpath has all that it needs.",
          e);
    }
  }

  private URL[] urls() throws MalformedURLException {
    URL[] urls = new URL[classpath.size()];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = classpath.get(i).toURL();
    }
    return urls;
  }
}
