package dev.foldwatch.internal.prove.reader;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a static method of Foldwatch whose result depends on its arguments alone, which are
 * classes, texts and numbers. The reader calls it, and does not follow its code.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Lookup {}
