// The branch diagram: one component of the root against the step size.

/** The traced points in one component, each as {h, y}. */
function branchPoints(branch, component) {
  const column = branch?.components.indexOf(component.index) ?? -1;
  return column < 0
    ? []
    : branch.h.map((h, k) => ({ h: Number(h), y: Number(branch.y[k][column]) }));
}

/** The view in which the critical step stands clear of h = 0. */
const fittingView = (step) => (step.criticalStep / step.h < 0.05 ? "log" : "whole");

function stepDomain(view, step, points) {
  const { h, criticalStep } = step;
  const critical = Number.isNaN(criticalStep) ? h : criticalStep;
  if (view === "log") {
    const least = Math.min(...points.map((point) => point.h / h).filter((share) => share > 0));
    return [h * Math.max(Math.min(least, (0.01 * critical) / h), (1e-6 * critical) / h), h * 1.5];
  }
  if (view === "whole") return extent([0, 1.08 * h]);
  if (critical / h < 0.5) return extent([0, 1.25 * critical]);
  // Around the critical step, and h too if it is near.
  const reach = Math.min(
    Math.max(Math.abs(h - critical), 0.02 * Math.abs(h)),
    0.1 * Math.abs(critical),
  );
  return [critical - 1.6 * reach, critical + 1.6 * reach];
}

/** A logarithmic axis cannot hold h = 0, so the first piece becomes points along its chord. */
function withoutZero([start, first, ...rest]) {
  if (!first) return [];
  const shares = Array.from({ length: 49 }, (_, k) => 10 ** (k / 8 - 6));
  const chord = shares.map((share) => ({
    h: share * first.h,
    y: start.y + share * (first.y - start.y),
  }));
  return [...chord, ...rest];
}

/** Fits the marks and the principal branch. A branch that runs far off is left to leave the plot. */
function valueDomain(marks, principal, beyond, step) {
  const calm =
    step.cause === "blow-up" ? principal.filter(({ h }) => h / step.criticalStep < 0.9) : principal;
  const [low, high] = extent([...marks, ...calm].map(({ y }) => y));
  const [least, most] = extent([low, high, ...[...principal, ...beyond].map(({ y }) => y)]);
  const room = high - low;
  // A branch that stays near is shown whole. One that does not gets just enough room to be seen going.
  const reach = (excess) => (excess <= room ? excess : 0.35 * room);
  return padded([low - reach(low - least), high + reach(most - high)], 0.08);
}

/** Draws the critical step and h as upright lines, with labels that lean apart. */
function drawSteps(chart, step, { x, left, right, top, bottom }) {
  const [critical, taken] = [x(step.criticalStep), x(step.h)];
  const inside = (at) => at >= left && at <= right;
  const label = (tone, text, from, row = top - 8) => {
    const note = chart.appendChild(svg("text", { class: `note ${tone}`, y: row }, text));
    const width = note.getComputedTextLength();
    const start = Math.max(0, Math.min(from(width), right + 20 - width));
    note.setAttribute("x", start);
    return [start, start + width];
  };
  let used = [-Infinity, Infinity];
  if (inside(taken)) {
    chart.append(shape("taken", `M${taken} ${top - 4}V${bottom}`));
    used = label("", `h = ${brief(step.h)}`, (width) => taken - width / 2);
  }
  if (inside(critical)) {
    const edge = step.h > 0 ? right : left;
    chart.append(
      shape("past", `M${critical} ${top}H${edge}V${bottom}H${critical}z`),
      shape("critical", `M${critical} ${top - 4}V${bottom}`),
    );
    const clear = (start, width) =>
      !inside(taken)
        ? start
        : critical < taken
          ? Math.min(start, used[0] - 14 - width)
          : Math.max(start, used[1] + 14);
    label("invalid-step", `critical step ${brief(step.criticalStep)}`, (width) =>
      clear(critical - width / 2, width),
    );
  }
}

function drawDiagram(step, branch, component, view) {
  const chart = byId("diagram");
  const points = branchPoints(branch, component);
  const size = branch?.principalSize ?? 0;
  const principal = view === "log" ? withoutZero(points.slice(0, size)) : points.slice(0, size);
  const beyond = points.slice(Math.max(0, size - 1));
  const domain = stepDomain(view, step, points);
  const [low, high] = extent(domain);
  const visible = ({ h, y }) => h >= low && h <= high && Number.isFinite(y);
  const marks = [
    ["start", "start x", disc, 4.5, [{ h: 0, y: component.x }]],
    ["fold", "fold", disc, 4.5, (branch?.folds ?? []).map((k) => points[k]).filter(Boolean)],
    ["wanted", "principal root", disc, 5.5, [{ h: step.h, y: component.principal }]],
    ["root", "solver’s result y", diamond, 7, [{ h: step.h, y: component.y }]],
  ]
    .map(([name, label, outline, r, at]) => ({ name, label, outline, r, at: at.filter(visible) }))
    .filter(({ at }) => at.length > 0);

  const values = valueDomain(
    marks.flatMap(({ at }) => at),
    principal.filter(visible),
    beyond.filter(visible),
    step,
  );
  const frame = drawAxes(
    chart,
    { title: "step size h", domain, log: view === "log" },
    { title: component.name, domain: values },
  );
  const { x, y, left, right, top, bottom } = frame;
  drawSteps(chart, step, frame);
  const curves = [
    ["principal", "principal branch", principal],
    ["beyond", "past the first singularity", beyond],
  ].filter(([, , along]) => along.length > 1);
  chart.append(
    svg("clipPath", { id: "plot-area" }, shape("", `M${left} ${top}H${right}V${bottom}H${left}z`)),
    svg(
      "g",
      { "clip-path": "url(#plot-area)" },
      ...curves.map(([name, , along]) =>
        shape(name, curveThrough(along.map((p) => [x(p.h), y(p.y)]))),
      ),
    ),
    ...marks.flatMap(({ name, outline, r, at }) =>
      at.map((p) => shape(name, outline(x(p.h), y(p.y), r))),
    ),
  );
  chart.setAttribute(
    "aria-label",
    `Branch diagram of ${component.name} at step ${step.step}. ${step.message}`,
  );
  showLegend(byId("diagram-legend"), [
    ...curves.map(([name, label]) => [label, shape(name, "M-12 0H12")]),
    ...marks.map(({ name, label, outline, r }) => [label, shape(name, outline(0, 0, r))]),
  ]);
}
