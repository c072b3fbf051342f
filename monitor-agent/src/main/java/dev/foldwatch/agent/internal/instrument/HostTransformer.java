package dev.foldwatch.agent.internal.instrument;

import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** A transformer that sees only the host's named classes, and none of the JDK's or the agent's. */
public abstract class HostTransformer implements ClassFileTransformer {
  @Override
  public final byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    return loader != null && name != null && HostClass.isHosts(loader)
        ? rewrite(loader, name, bytes)
        : null;
  }

  /** The new bytes of the class with this internal name, or null to leave it as it is. */
  protected abstract byte @Nullable [] rewrite(ClassLoader loader, String name, byte[] bytes);
}
