package dev.foldwatch.agent.internal.capture;

import org.jspecify.annotations.Nullable;

/**
 * One call of a step method.
 *
 * @param arguments what the caller passed, whatever the method then does with its parameters
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Frame(
    @Nullable Object self, Class<?> owner, @Nullable Object[] arguments, @Nullable Object result) {}
