package dev.foldwatch.internal.isolation;

/** How the objects of one class are copied. */
interface Plan {
  /** For objects that cannot change. */
  Plan SHARE = (original, copier) -> original;

  /** For objects that can change and cannot be copied. */
  Plan KEEP = (original, copier) -> copier.keep(original);

  /** Returns the copy. Its references may be filled in later, through {@link Copier#later}. */
  Object copy(Object original, Copier copier) throws ReflectiveOperationException;
}
