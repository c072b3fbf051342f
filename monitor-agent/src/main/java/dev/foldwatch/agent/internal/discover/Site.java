package dev.foldwatch.agent.internal.discover;

import dev.foldwatch.agent.internal.hookfile.StepMethod;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;

/**
 * One of the host's methods, with what has been seen of it. Any may be a step, and some a model.
 */
final class Site {
  /** Calls are recorded in bursts of so many, enough for a multistep method to reach its order. */
  private static final int BURST = 12;

  /** The bursts' first calls. An adaptive solver's first steps are too short to show its method. */
  private static final long[] BURSTS = {0, 32, 128, 512, 2_048};

  private static final int MOST_NUMERIC_PARAMETERS = 5;

  final StepMethod method;
  final boolean isStatic;
  final boolean isInConcreteClass;

  /** Whether its calls come through a method of {@link LambdaCalls}. */
  final boolean isForwarded;

  /** For each parameter, D for a double, A for a double[], and X for anything else. */
  final String shape;

  /** The same letter for what it returns, or V for nothing. */
  final char result;

  /** Whether it takes a state, and fills or returns as many numbers. */
  final boolean isModel;

  final List<Sample> samples = new CopyOnWriteArrayList<>();

  /** The array parameter that a call was seen to fill, or -1. */
  volatile int output = -1;

  /** Whether a call of it made many calls of other models, as a solver's would. */
  volatile boolean callsModels;

  /** Not exact under several threads, which would cost far more. */
  long calls;

  private volatile @Nullable Thread recorded;
  private long recordedCalls;

  Site(MethodDescription description, boolean isForwarded) {
    this.isForwarded = isForwarded;
    method = StepMethod.of(description);
    isStatic = description.isStatic();
    isInConcreteClass = !description.getDeclaringType().asErasure().isAbstract();
    shape =
        description.getParameters().asTypeList().asErasures().stream()
            .map(type -> String.valueOf(letter(type)))
            .collect(Collectors.joining());
    result = letter(description.getReturnType().asErasure());
    isModel = isShapedLikeModel();
  }

  private static char letter(TypeDescription type) {
    return type.represents(double.class)
        ? 'D'
        : type.represents(double[].class) ? 'A' : type.represents(void.class) ? 'V' : 'X';
  }

  private boolean isShapedLikeModel() {
    String numeric = shape.replace("X", "");
    return numeric.length() <= MOST_NUMERIC_PARAMETERS
        && (result == 'D'
            ? numeric.matches("D+")
            : result == 'A' ? numeric.contains("A") : numeric.matches(".*A.*A.*"));
  }

  /**
   * Counts a call, and gives its number among those of the first thread if it is to be recorded.
   */
  OptionalLong count() {
    calls++;
    if (recorded == null) {
      recorded = Thread.currentThread();
    }
    if (isExhausted() || !Thread.currentThread().equals(recorded)) {
      return OptionalLong.empty();
    }
    long number = recordedCalls++;
    for (long first : BURSTS) {
      if (number >= first && number < first + BURST) {
        return OptionalLong.of(number);
      }
    }
    return OptionalLong.empty();
  }

  /** Whether two recorded calls, in order, have no unrecorded one between them. */
  static boolean areInOneBurst(long earlier, long later) {
    return later - earlier < BURST;
  }

  boolean isExhausted() {
    return recordedCalls >= BURSTS[BURSTS.length - 1] + BURST;
  }
}
