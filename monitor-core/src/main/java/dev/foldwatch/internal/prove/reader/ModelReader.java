package dev.foldwatch.internal.prove.reader;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.StepResidual;
import dev.foldwatch.internal.prove.expression.Graph;
import dev.foldwatch.internal.prove.expression.Node;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads models as real functions. It keeps the bytecode that it has met, and serves one thread. */
public final class ModelReader {
  private static final Call RATES = new Call(OdeFunction.class, "evaluate", "(D[D[D)V", true);
  private static final Call RESIDUAL =
      new Call(StepResidual.class, "evaluate", "(D[DD[D[D)V", true);

  private final Methods methods = new Methods();
  private final LambdaBodies lambdas = new LambdaBodies(methods);

  /**
   * A model's values at some arguments.
   *
   * @param requirements they are its values only where these have enclosures; each with what stands
   *     in the way elsewhere
   */
  public record Reading(List<Node> values, Map<Node, Obstacle> requirements) {}

  /**
   * f(t, y).
   *
   * @throws Obstacle if the code cannot be followed
   */
  public Reading rates(Graph graph, OdeFunction f, Node t, List<Node> y) {
    return read(graph, RATES, y.size(), heap -> List.of(f, t, heap.arrayOf(double[].class, y)));
  }

  /** F(t, x, h, y), likewise. */
  public Reading residual(
      Graph graph, StepResidual residual, Node t, List<Node> x, Node h, List<Node> y) {
    return read(
        graph,
        RESIDUAL,
        y.size(),
        heap ->
            List.of(
                residual, t, heap.arrayOf(double[].class, x), h, heap.arrayOf(double[].class, y)));
  }

  /** Reads again for as long as it finds more that one call leaves for the next. */
  private Reading read(Graph graph, Call call, int size, Function<Heap, List<Object>> inputs) {
    Heap.Memory memory = new Heap.Memory();
    Run run = new Run(graph, methods, lambdas);
    while (true) {
      run.requirements.clear();
      ExecutionPath path = new ExecutionPath(true, new Heap(memory), 0, 0);
      Object output = Heap.newArray(double[].class, size);
      new Calls(run, path)
          .invoke(
              call, Stream.concat(inputs.apply(path.heap).stream(), Stream.of(output)).toList());
      graph.setPlace(() -> null);
      if (memory.mayHaveReadStaleView()) {
        throw new Obstacle(
            "writes to an array of objects, and reads a list that may be a view of it");
      } else if (!memory.findsMoreCarried()) {
        return new Reading(
            path.heap.elements(output).stream()
                .map(value -> run.decisions.node(Values.present(value)))
                .toList(),
            run.requirements);
      }
    }
  }
}
