package dev.foldwatch.agent.internal.capture;

import dev.foldwatch.agent.internal.hookfile.Call;
import dev.foldwatch.agent.internal.hookfile.HookFile;
import dev.foldwatch.internal.isolation.Entry;
import dev.foldwatch.internal.isolation.Isolator;
import dev.foldwatch.internal.isolation.Lineage;
import dev.foldwatch.internal.pool.CapturedModel;
import dev.foldwatch.internal.pool.ModelCapture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the objects and methods that a hook file's calls name, and makes a model of their snapshot.
 */
final class ModelReader {
  private final Session session;
  private final boolean isResidual;
  private final List<Call> calls = new ArrayList<>();

  /** For each call its target, then its extra arguments. */
  private final List<ValueReader> readers = new ArrayList<>();

  private final int jacobianTarget;
  private final Map<List<Object>, Binding> bindings = new ConcurrentHashMap<>();

  /** The methods that the calls mean for targets of these classes. */
  record Binding(
      Class<?> modelClass,
      Class<?> jacobianClass,
      HostCall function,
      @Nullable HostCall jacobian,
      Isolator isolator) {}

  /** What one integrator remembers of its model. */
  static final class Memory {
    private @Nullable Binding binding;
    private @Nullable ModelCapture capture;
  }

  ModelReader(HookFile file, Session session) {
    this.session = session;
    isResidual = file.has("residual");
    for (String key : List.of("f", "residual", "jacobian")) {
      Call call = file.calls().get(key);
      if (call != null) {
        calls.add(call);
        Stream.concat(Stream.of(call.target()), call.extras().stream())
            .forEach(value -> readers.add(new ValueReader(file, key, value, session.access())));
      }
    }
    jacobianTarget = calls.size() == 1 ? 0 : 1 + calls.get(0).extras().size();
  }

  /** Room for the objects that the calls name. */
  @Nullable Object[] newTargets() {
    return new Object[readers.size()];
  }

  /** The model as it is now. The array of {@link #newTargets} is left empty again. */
  CapturedModel capture(
      Frame frame, @Nullable Object[] targets, int components, boolean scalar, Memory memory) {
    try {
      return captureThrough(targets, frame, scalar, memory).capture(targets, components);
    } finally {
      Arrays.fill(targets, null);
    }
  }

  /** Reads the objects, and binds the calls anew if their classes have changed. */
  private ModelCapture captureThrough(
      @Nullable Object[] objects, Frame frame, boolean scalar, Memory memory) {
    for (int k = 0; k < objects.length; k++) {
      objects[k] = readers.get(k).read(frame);
    }
    Class<?> modelClass = classAt(objects, 0);
    Class<?> jacobianClass = classAt(objects, jacobianTarget);
    Binding binding = memory.binding;
    ModelCapture capture = memory.capture;
    if (binding == null
        || capture == null
        || binding.modelClass != modelClass
        || binding.jacobianClass != jacobianClass) {
      Binding found =
          bindings.computeIfAbsent(
              List.of(modelClass, jacobianClass, scalar),
              key -> bind(modelClass, jacobianClass, scalar));
      capture =
          new ModelCapture(
              found.isolator.newSnapshots(),
              roots -> found.function.model(found.jacobian, isResidual, roots));
      memory.binding = found;
      memory.capture = capture;
    }
    for (int k = 0; k < objects.length; k++) {
      if (objects[k] instanceof ValueReader.Statics) {
        objects[k] = null;
      }
    }
    return capture;
  }

  private Class<?> classAt(@Nullable Object[] objects, int place) {
    Object target = objects[place];
    if (target == null) {
      throw readers.get(place).fault("the object to call is null");
    }
    return ValueReader.classOf(target);
  }

  private Binding bind(Class<?> modelClass, Class<?> jacobianClass, boolean scalar) {
    HostCall function = find(modelClass, 0, 0, scalar);
    HostCall jacobian = calls.size() == 1 ? null : find(jacobianClass, 1, jacobianTarget, scalar);
    List<Entry> entries =
        jacobian == null ? List.of(function.entry) : List.of(function.entry, jacobian.entry);
    return new Binding(
        modelClass,
        jacobianClass,
        function,
        jacobian,
        session.monitor().isolator(entries, session.access().opener()));
  }

  private HostCall find(Class<?> type, int index, int target, boolean scalar) {
    Call call = calls.get(index);
    return HostCall.find(type, call, target, scalar, session.access())
        .orElseThrow(
            () ->
                readers
                    .get(target)
                    .fault(
                        type.getName()
                            + " has no method "
                            + call.name()
                            + " that takes "
                            + call.arguments()
                            + (call.arguments().contains(call.output())
                                ? ""
                                : " and returns the result")
                            + ". Its methods are "
                            + Lineage.of(type).stream()
                                .filter(owner -> owner != Object.class)
                                .flatMap(owner -> Arrays.stream(owner.getDeclaredMethods()))
                                .map(
                                    method ->
                                        method.getName()
                                            + Arrays.stream(method.getParameterTypes())
                                                .map(Class::getSimpleName)
                                                .toList())
                                .limit(20)
                                .toList()));
  }
}
