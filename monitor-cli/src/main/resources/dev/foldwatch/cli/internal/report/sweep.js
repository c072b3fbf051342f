// The parameter map: one mark for each integrator of a sweep.

const SWEEP_MARKS = [
  ["consistent", "clean", disc],
  ["doubtful", "undecided or not wholly checked", diamond],
  ["flagged", "has a bad step", cross],
];

function sweepQuantities() {
  const names = new Set(integrators.flatMap((one) => [...one.parameters.keys()]));
  const parameters = [...names]
    .map((name) => ({ title: name, of: (one) => one.parameters.get(name) }))
    .filter(({ of }) => new Set(integrators.map(of).filter(Number.isFinite)).size > 1);
  const outcomes = [
    { title: "flagged steps", of: flaggedCount },
    { title: "trusted until t", of: (one) => one.trustedUntil },
    { title: "least critical step", of: (one) => one.leastCriticalStep },
  ];
  if (summary.loose > 0) {
    outcomes.push(
      { title: "loose steps", of: (one) => one.loose },
      { title: "worst loose distance", of: (one) => one.worstLoose?.distance },
    );
  }
  return { parameters, all: [...parameters, ...outcomes] };
}

/** Logarithmic if the values span decades and crowd at the low end, as in a geometric sweep. */
function sweepAxis({ title, of }) {
  const values = integrators.map(of).filter(Number.isFinite);
  const [low, high] = extent(values);
  const crowded = values.filter((value) => value < high / 4).length > values.length / 2;
  if (!(low > 0 && high >= 100 * low && crowded))
    return { title, domain: padded([low, high], 0.04) };
  const margin = (high / low) ** 0.04;
  return { title, domain: [low / margin, high * margin], log: true };
}

/** Sets the map up, and returns a function that draws it with one integrator picked out. */
function createSweep(pick) {
  const { parameters, all } = sweepQuantities();
  if (parameters.length === 0) return () => {};
  const [chart, across, up] = ["sweep-plot", "sweep-x", "sweep-y"].map(byId);
  byId("sweep").hidden = false;
  byId("findings").append(...data.findings.map((text) => html("li", {}, text)));
  across.append(...parameters.map(({ title }) => new Option(title)));
  up.append(...all.map(({ title }) => new Option(title)));
  up.selectedIndex = 1;
  showLegend(
    byId("sweep-legend"),
    SWEEP_MARKS.map(([tone, label, outline]) => [label, shape(`run ${tone}`, outline(0, 0, 4))]),
  );

  let picked = null;
  const draw = () => {
    const [a, b] = [all[across.selectedIndex], all[up.selectedIndex]];
    const { x, y } = drawAxes(chart, sweepAxis(a), sweepAxis(b));
    const points = integrators
      .filter((one) => Number.isFinite(a.of(one)) && Number.isFinite(b.of(one)))
      .map((one) => ({ one, x: x(a.of(one)), y: y(b.of(one)) }));
    const radius = points.length > 1500 ? 2 : points.length > 300 ? 3 : 4;
    for (const [tone, , outline] of SWEEP_MARKS) {
      const marks = points.filter(({ one }) => standing(one) === tone);
      chart.append(shape(`run ${tone}`, marks.map((p) => outline(p.x, p.y, radius)).join("")));
    }
    const ring = points.find(({ one }) => one === picked);
    if (ring) chart.append(shape("picked", disc(ring.x, ring.y, radius + 5)));
    chart.setAttribute(
      "aria-label",
      `Integrators by ${a.title} and ${b.title}. The timeline lists them.`,
    );

    const under = (event) => {
      const [px, py] = pointerIn(chart, event);
      const gap = (point) => Math.hypot(point.x - px, point.y - py);
      const point = nearest(points, gap);
      return point && gap(point) < 16 ? point.one : null;
    };
    const tip = chart.appendChild(svg("title"));
    chart.onclick = (event) => pick(under(event));
    chart.onpointermove = (event) => {
      const one = under(event);
      chart.style.cursor = one ? "pointer" : "";
      tip.textContent = one ? `${one.name}: ${parameterText(one)}. ${one.trust}` : "";
    };
  };
  across.onchange = up.onchange = draw;
  return (integrator) => {
    picked = integrator;
    draw();
  };
}
