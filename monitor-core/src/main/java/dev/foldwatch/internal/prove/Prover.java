package dev.foldwatch.internal.prove;

import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.internal.equation.MassMatrix;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Scheme;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.prove.expression.Graph;
import dev.foldwatch.internal.prove.expression.Node;
import dev.foldwatch.internal.prove.expression.Tape;
import dev.foldwatch.internal.prove.expression.TooLarge;
import dev.foldwatch.internal.prove.interval.Elementary;
import dev.foldwatch.internal.prove.interval.Interval;
import dev.foldwatch.internal.prove.interval.TaylorModel;
import dev.foldwatch.internal.prove.reader.ModelReader;
import dev.foldwatch.internal.prove.reader.Obstacle;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proves where the principal branch of a step leads, from the model's bytecode. It serves one
 * thread.
 */
public final class Prover {
  /** Krawczyk's test takes a dense inverse. */
  private static final int MOST_UNKNOWNS = 300;

  private static final int MOST_ATTEMPTS = 5_000;

  /**
   * A proof ends after this much work, a few seconds and so well within a monitor's deadline. An
   * attempt counts as its operations, and N³/100 for its linear algebra.
   */
  private static final double MOST_WORK = 3e6;

  private static final double CUBES_PER_OPERATION = 100;

  /** A stride below this share of s is lost in rounding. */
  private static final double SHORTEST_STRIDE = 1e-14;

  private static final double SHORTEST_FIRST_STRIDE = 1e-40;

  private final ModelReader reader = new ModelReader();
  private final Duration patience;

  /** Takes the time after which a proof is given up. */
  public Prover(Duration patience) {
    this.patience = patience;
  }

  /**
   * Follows the branch from the root at s = 0 that lies at or very near a start.
   *
   * @param scheme null for a residual
   */
  public Proof prove(
      Model model, Step step, @Nullable Scheme scheme, @Nullable MassMatrix mass, double[] start) {
    if (start.length > MOST_UNKNOWNS) {
      return unread("the step's equation has more than " + MOST_UNKNOWNS + " unknowns");
    }
    long begun = System.nanoTime();
    try {
      return follow(new StepGraph(reader, model, step, scheme, mass), start, begun);
    } catch (Obstacle obstacle) {
      return unread("the model " + obstacle.getMessage());
    } catch (TooLarge limit) {
      return unread(String.valueOf(limit.getMessage()));
    } catch (RuntimeException | LinkageError | StackOverflowError fault) {
      return unread("the prover failed with " + fault);
    }
  }

  private static Proof unread(String reason) {
    return new Proof.Unfinished(List.of(), reason);
  }

  private Proof follow(StepGraph step, double[] start, long begun) {
    Curve curve = new Curve(step, start.length);
    Continuation continuation = new Continuation(curve, 1);
    FoldProver folds = new FoldProver(step);
    Box here = continuation.enclose(0, start);
    if (here == null) {
      return unread(
          whatStalls(
              step, new Box(Arrays.copyOf(start, start.length + 1), new double[start.length + 1])));
    }
    List<Proof.Root> roots = new ArrayList<>(List.of(here.root()));
    double attempts =
        min(
            MOST_ATTEMPTS,
            MOST_WORK / (curve.operations() + pow(curve.size, 3) / CUBES_PER_OPERATION));
    for (int attempt = 0; attempt < attempts; attempt++) {
      if (Duration.ofNanos(System.nanoTime() - begun).compareTo(patience) > 0) {
        return new Proof.Unfinished(
            roots, "the proof would not end within the deadline. Raise that");
      }
      Continuation.Stride stride = continuation.attempt(here, 1);
      if (stride != null) {
        here = stride.end();
        roots.add(here.root());
        Optional<? extends Proof> proof =
            here.s().lo() == 1
                ? Optional.of(regular(step, here, roots))
                : folds.after(stride, roots);
        if (proof.isPresent()) {
          return proof.get();
        }
      }
      if (continuation.width() < SHORTEST_STRIDE * here.s().lo() + SHORTEST_FIRST_STRIDE) {
        return new Proof.Unfinished(roots, whatStalls(step, here));
      }
    }
    return new Proof.Unfinished(roots, "the proof's budget was spent");
  }

  private static Proof regular(StepGraph step, Box end, List<Proof.Root> roots) {
    TaylorModel[] result =
        requireNonNull(new Tape(step.result).evaluate(widened(end, 0), Tape.Switches.NO_JUMP));
    return new Proof.Regular(
        roots,
        tabulate(result.length, i -> result[i].coefficient(0)),
        tabulate(result.length, i -> result[i].error()));
  }

  /** Says what lies just ahead of the last root. */
  private static String whatStalls(StepGraph step, Box here) {
    TaylorModel[] around = widened(here, sqrt(SHORTEST_STRIDE));
    Function<List<Node>, Optional<Node>> culprit =
        nodes -> new Tape(nodes).culprit(around, Tape.Switches.JUMP_IN_TIME);
    Optional<Node> inEquations = culprit.apply(step.equations);
    return inEquations
        .filter(node -> node.kind != Node.Kind.UNDEFINED)
        .map(node -> describe(node, step.graph))
        .or(
            () ->
                step.requirements.entrySet().stream()
                    .filter(needed -> culprit.apply(List.of(needed.getKey())).isPresent())
                    .findFirst()
                    .map(needed -> "the model " + needed.getValue().getMessage()))
        .or(() -> inEquations.map(node -> describe(node, step.graph)))
        .orElse(
            "the enclosures fail at a point of the branch, as they do where it is nearly singular, or the model has no slope or loses many digits");
  }

  private static String describe(Node node, Graph graph) {
    String what =
        node.kind == Node.Kind.SWITCH || node.kind == Node.Kind.FLOOR
            ? "jump"
            : node.detail == Elementary.RECIPROCAL
                ? "divide by zero"
                : "overflow or leave its domain";
    return "on the branch the model may "
        + what
        + graph.placeOf(node).map(place -> ", in " + place).orElse("");
  }

  /** A box as inputs, widened by a share of the largest of each and 1. */
  private static TaylorModel[] widened(Box box, double share) {
    return IntStream.range(0, box.centre().length)
        .mapToObj(
            k ->
                TaylorModel.of(
                    share == 0
                        ? box.at(k)
                        : Interval.around(box.centre()[k], share * max(1, abs(box.centre()[k])))))
        .toArray(TaylorModel[]::new);
  }
}
