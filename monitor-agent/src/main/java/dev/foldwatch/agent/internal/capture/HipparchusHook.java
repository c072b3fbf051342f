package dev.foldwatch.agent.internal.capture;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.ImplicitMethod;
import dev.foldwatch.Multistep;
import dev.foldwatch.agent.internal.hookfile.HookFile;
import dev.foldwatch.agent.internal.hookfile.StepMethod;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.isolation.Lineage;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;

/**
 * Watches Hipparchus integrators where they accept a step: the known ones, and those that hook
 * files name.
 */
public final class HipparchusHook implements Hook {
  private static final StepMethod ACCEPT =
      new StepMethod("org.hipparchus.ode.AbstractIntegrator", "acceptStep", null);
  private static final String ADAMS = "org.hipparchus.ode.nonstiff.AdamsMoultonIntegrator";
  private static final String IMPLICIT = "dev.foldwatch.hipparchus.ImplicitRungeKuttaIntegrator";

  private final List<HookFile> files;
  private final boolean isOnlyHook;

  private final Session session;
  private final Integrators<BiConsumer<Object, Object>> integrators = new Integrators<>();
  private final Set<String> seen = ConcurrentHashMap.newKeySet();
  private final Set<HookFile> fired = ConcurrentHashMap.newKeySet();
  private final Map<ClassLoader, BiFunction<String, Settings, BiConsumer<Object, Object>>> entries =
      new ConcurrentHashMap<>();

  public HipparchusHook(List<HookFile> files, boolean isOnlyHook, Session session) {
    this.files = files;
    this.isOnlyHook = isOnlyHook;
    this.session = session;
  }

  @Override
  public StepMethod step() {
    return ACCEPT;
  }

  @Override
  public String subject() {
    return "The hook for Hipparchus";
  }

  @Override
  public boolean suits(TypeDescription owner, MethodDescription method) {
    return owner.getName().equals(ACCEPT.className());
  }

  @Override
  public List<Map<String, Object>> describe() {
    return files.isEmpty() && isOnlyHook
        ? List.of(
            Map.of(
                "name",
                "Hipparchus integrators",
                "method",
                "their own",
                "budget",
                session.budget()))
        : files.stream().map(file -> file.describe(session.budget())).toList();
  }

  /**
   * The step is read before the method runs, since event handlers inside it may change the model.
   */
  @Override
  public @Nullable Runnable enter(Frame frame) {
    Object integrator = requireNonNull(frame.self());
    integrators
        .of(integrator, () -> open(integrator, frame.owner()))
        .accept(integrator, requireNonNull(frame.argument(0)));
    return null;
  }

  private BiConsumer<Object, Object> open(Object integrator, Class<?> base) {
    Class<?> type = integrator.getClass();
    HookFile file =
        files.stream()
            .filter(each -> Lineage.includes(type, each.text("integrator")))
            .findFirst()
            .orElse(null);
    Settings settings;
    if (file != null) {
      fired.add(file);
      Tolerance tolerance =
          file.has("rtol") || file.has("atol")
              ? Tolerance.stated(file.numbers("rtol")[0], file.numbers("atol"))
              : Tolerance.DEFAULT;
      settings = session.settings(file.text("method"), false, tolerance, file.words("names"));
    } else if (Lineage.includes(type, ADAMS) || type.getName().equals(IMPLICIT)) {
      ImplicitMethod method =
          type.getName().equals(IMPLICIT)
              ? HostHipparchus.tableauOf(integrator)
              : Multistep.adamsMoulton(1);
      settings = session.withOptions(Settings.of(method, Tolerance.DEFAULT, List.of()));
    } else {
      seen.add(type.getName());
      return (unwatched, step) -> {};
    }
    return entries
        .computeIfAbsent(base.getClassLoader(), loader -> HostHipparchus.entry(base, session))
        .apply(integrators.nextName(type.getName()), settings);
  }

  public boolean hasFired() {
    return !entries.isEmpty();
  }

  /**
   * A sentence on the integrators that it could not watch, after a blank; empty if there were none.
   */
  public String unwatched() {
    return seen.isEmpty()
        ? ""
        : " These Hipparchus integrators ran unwatched, being explicit or unknown: "
            + new TreeSet<>(seen)
            + ".";
  }

  @Override
  public List<String> silences(Function<StepMethod, String> explain) {
    return files.stream()
        .filter(file -> !fired.contains(file))
        .map(
            file ->
                "The hook "
                    + file.source()
                    + " checked nothing: no "
                    + file.text("integrator")
                    + " passed a step to AbstractIntegrator.acceptStep."
                    + unwatched())
        .toList();
  }
}
