package dev.foldwatch.internal.prove.reader;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method of Foldwatch's whose code cannot be followed, such as the call of a method handle.
 * The reader follows the named one of the same class and signature, which must do the same.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface ReadAs {
  String value();
}
