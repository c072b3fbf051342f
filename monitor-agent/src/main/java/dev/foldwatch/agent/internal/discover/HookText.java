package dev.foldwatch.agent.internal.discover;

import dev.foldwatch.agent.internal.hookfile.StepMethod;
import dev.foldwatch.internal.fit.RootDistance;
import dev.foldwatch.internal.isolation.Lineage;
import dev.foldwatch.internal.text.Numbers;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes the hook file of a fit. */
final class HookText {

  private static final Pattern OWN_MEMBER =
      Pattern.compile("(?<![\\w.])this\\.(\\p{javaJavaIdentifierPart}+)");

  private HookText() {}

  static String tally(Fit fit) {
    int atRest = fit.roots().size() - fit.misfits().size();
    return String.format(
        Locale.ROOT,
        "%,d of %s fit %s, to %.0f digits on average",
        fit.within(RootDistance.FITS) + atRest,
        Numbers.count(fit.roots().size(), "recorded step"),
        fit.proposal().model().isResidual() ? "the residual" : fit.method(),
        fit.digits());
  }

  /** Few digits confirm a hook only if the solver's own tolerances account for them. */
  static boolean isDraft(Fit fit) {
    return fit.within(RootDistance.FITS) < Fit.FEWEST_STEPS
        || (!fit.isSure() && Tolerances.of(fit).filter(Tolerances::areStated).isEmpty());
  }

  static String of(Fit fit) {
    Proposal proposal = fit.proposal();
    List<String> text = new ArrayList<>();
    boolean isDraft = isDraft(fit);
    Optional<Tolerances> tolerances = Tolerances.of(fit);
    text.add((isDraft ? "# Untested draft: " : "# Tested: ") + tally(fit) + ".");
    if (isDraft) {
      text.add(
          "# That is too little to confirm the hook or its method. Check both against the solver.");
      text.add(
          "# If that is a Rosenbrock or an explicit one, it has no root to choose, and needs no hook.");
    }
    Optional<Site> run = run(proposal);
    run.ifPresent(site -> text.add(line("run", site.method.toString())));
    text.add(line("step", step(proposal, tolerances).toString()));
    if (isEachStepNew(proposal, run)) {
      text.add(line("owner", "thread"));
    }
    text.add(line("method", fit.method()));
    for (String key : List.of("t", "time", "x", "h", "y", "accepted")) {
      String value = proposal.lines().get(key);
      if (key.equals("t") && "0".equals(value)) {
        text.add("# No clock was in reach. The recorded steps fit without one.");
      }
      if (value != null) {
        text.add(line(key, value));
      }
    }
    text.add(line(proposal.model().key(), proposal.model().call()));
    tolerances.ifPresent(
        found ->
            text.addAll(
                List.of(
                    "# " + found.note(), line("rtol", found.rtol()), line("atol", found.atol()))));
    return String.join("\n", text) + "\n";
  }

  /**
   * The method, in the first class from its own down that has all the members that the hook uses. A
   * hook file is held against the class that it names, unless that is abstract.
   */
  private static StepMethod step(Proposal proposal, Optional<Tolerances> tolerances) {
    StepMethod method = proposal.site().method;
    if (!proposal.site().isInConcreteClass) {
      return method;
    }
    String values =
        proposal.lines().values()
            + " "
            + proposal.model().call()
            + tolerances.map(found -> " " + found.rtol() + " " + found.atol()).orElse("");
    List<String> used = OWN_MEMBER.matcher(values).results().map(found -> found.group(1)).toList();
    String name = method.className();
    for (Class<?> type = proposal.steps().get(0).sample().type();
        type != null
            && !type.isHidden()
            && Lineage.includes(type, method.className())
            && members(type).containsAll(used);
        type = type.getSuperclass()) {
      name = type.getName();
    }
    return new StepMethod(name, method.name(), method.parameters());
  }

  private static List<String> members(Class<?> type) {
    return Lineage.of(type).stream()
        .flatMap(
            each ->
                Stream.<Member>concat(
                    Arrays.stream(each.getDeclaredFields()),
                    Arrays.stream(each.getDeclaredMethods())))
        .map(Member::getName)
        .toList();
  }

  private static String line(String key, String value) {
    return String.format(Locale.ROOT, "%-6s = %s", key, value);
  }

  /** The method that leads to the model; or for x = previous, one that tells runs apart. */
  private static Optional<Site> run(Proposal proposal) {
    if (proposal.model().run() != null || !proposal.startsAtPrevious()) {
      return Optional.ofNullable(proposal.model().run());
    }
    return proposal.steps().get(0).sample().enclosing().stream()
        .map(Sample.Enclosing::site)
        .filter(site -> !mostlyDiffers(proposal, sample -> callOf(site, sample)))
        .findFirst();
  }

  private static Object callOf(Site site, Sample sample) {
    return sample.enclosing().stream()
        .filter(call -> call.site().equals(site))
        .findFirst()
        .<Object>map(call -> call)
        .orElse(sample.number());
  }

  private static boolean isEachStepNew(Proposal proposal, Optional<Site> run) {
    return mostlyDiffers(
        proposal, sample -> run.map(site -> callOf(site, sample)).orElse(sample.self()));
  }

  private static boolean mostlyDiffers(Proposal proposal, Function<Sample, Object> identity) {
    int steps = proposal.steps().size();
    return steps > 1
        && 2
                * proposal.steps().stream()
                    .map(read -> identity.apply(read.sample()))
                    .distinct()
                    .count()
            > steps + 1;
  }
}
