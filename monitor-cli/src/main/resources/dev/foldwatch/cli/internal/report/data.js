// Reads what PageData.java and StepRows.java wrote. Numbers that are not finite come as strings.

const data = JSON.parse(byId("data").textContent);
const summary = data.summary;

// The gravest is last, so that it is drawn on top.
const VERDICTS = ["undecided", "off-branch", "invalid-step"];

const flaggedCount = (counts) => counts.checked - counts.consistent;

/** A run's or an integrator's standing, which is also the class that colours it. */
function standing(counts) {
  if (counts.clean) return "consistent";
  return counts["off-branch"] + counts["invalid-step"] > 0 ? "flagged" : "doubtful";
}

const integrators = summary.runs
  .flatMap((run) => run.integrators.map((entry) => ({ ...entry, run })))
  .map((entry, index) => ({
    ...entry,
    parameters: new Map(Object.entries(entry.parameters ?? {}).map(([k, v]) => [k, Number(v)])),
    trust: data.trust[index],
    steps: [],
  }));

const steps = data.steps.map(([owner, step, t, h, verdict, cause, critical, message, detail]) => ({
  integrator: integrators[owner],
  step,
  t: Number(t),
  h: Number(h),
  verdict,
  cause,
  criticalStep: Number(critical),
  message,
  detail,
}));
for (const step of steps) step.integrator.steps.push(step);

const runLabel = (run) => (run.run ? `${run.log}, run ${run.run}` : run.log);

const parameterText = ({ parameters }) =>
  [...parameters].map(([name, value]) => `${name} = ${brief(value)}`).join(", ");

/** A step's vectors and branch, or null if the page has none. */
function detailOf(step) {
  if (!step.detail) return null;
  const detail = JSON.parse(step.detail);
  for (const component of detail.components) {
    for (const field of ["x", "y", "principal"]) component[field] = Number(component[field]);
  }
  return detail;
}
