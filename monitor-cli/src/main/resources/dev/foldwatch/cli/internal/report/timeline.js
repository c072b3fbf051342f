// The timeline: a lane for each integrator, the worst first.

const LANES = 6;
const LANE_MARGIN = 14;

const band = (from, to, top = 14, height = 12) =>
  `M${Math.min(from, to)} ${top}h${Math.abs(to - from)}v${height}h${-Math.abs(to - from)}z`;

const timeSpans = new Map();
const laneMarks = new Map();

/** From the start of an integrator's steps to their end. Without a summary, the flagged ones. */
function timeSpan(one) {
  if (one.start !== undefined) return [Number(one.start), Number(one.end)];
  if (one.steps.length === 0) return [];
  if (!timeSpans.has(one)) timeSpans.set(one, extent(one.steps.flatMap(({ t, h }) => [t, t + h])));
  return timeSpans.get(one);
}

/** The path data for the steps of one verdict. Steps that cover the same pixels are drawn once. */
function stepMarks(one, verdict, x) {
  const reach = new Map();
  for (const step of one.steps) {
    if (step.verdict !== verdict || !Number.isFinite(step.t + step.h)) continue;
    const from = Math.round(x(step.t + Math.min(step.h, 0)));
    const to = Math.round(x(step.t + Math.max(step.h, 0))) - 1;
    reach.set(from, Math.max(to, reach.get(from) ?? from + 2));
  }
  return [...reach].map(([from, to]) => band(from, to, 10, 20)).join("");
}

function drawLane(chart, one, x, selected) {
  const [start, end] = timeSpan(one).map(x);
  const trusted = x(one.trustedUntil);
  if (Number.isFinite(start + end)) chart.append(shape("suspect", band(start, end)));
  if (Number.isFinite(start + trusted)) chart.append(shape("trusted", band(start, trusted)));
  // The marks are kept, so that selecting a step costs the same however many there are.
  const place = `${start} ${end}`;
  if (laneMarks.get(one)?.place !== place) {
    const marks = VERDICTS.map((verdict) => shape(`mark ${verdict}`, stepMarks(one, verdict, x)));
    laneMarks.set(one, { place, marks });
  }
  chart.append(...laneMarks.get(one).marks);
  const cursor = selected?.integrator === one ? x(selected.t + selected.h / 2) : NaN;
  if (Number.isFinite(cursor)) chart.append(shape("cursor", `M${cursor} 8l-5 -7h10z`));
}

function drawTimeAxis(chart, x, width) {
  const right = width - LANE_MARGIN;
  chart.append(shape("axis", `M${LANE_MARGIN} 0.5H${right}`));
  for (const tick of ticksAcross(x, width)) {
    chart.append(
      shape("axis", `M${x(tick)} 0v5`),
      svg("text", { x: x(tick), y: 18, "text-anchor": "middle" }, tickText(tick)),
    );
  }
  chart.append(
    svg("text", { class: "title", x: width / 2, y: 34, "text-anchor": "middle" }, "time t"),
  );
}

function laneButton(one, pressed) {
  const where = summary.runs.length > 1 ? runLabel(one.run) : "";
  const about = [parameterText(one), where, one.method].filter(Boolean);
  const title = [one.name, ...about, one.trust].join("\n");
  const attributes = { type: "button", class: standing(one), title, "aria-pressed": pressed };
  return html("button", attributes, html("span", {}, one.name), html("small", {}, about[0] ?? ""));
}

/** Sets the timeline up, and returns a function that draws it for an integrator and a step. */
function createTimeline(pick, select) {
  const rank = (one) => ["flagged", "doubtful", "consistent"].indexOf(standing(one));
  const ranked = [...integrators].sort((a, b) => rank(a) - rank(b));
  const [lanes, find] = ["lanes", "find"].map(byId);
  let [found, index, picked, selected] = [ranked, 0, null, null];
  const pageAt = pager(byId("lane-pages"), LANES, (way) => {
    index = Math.min(index + way * LANES, found.length - 1);
    draw();
  });

  function draw() {
    const page = pageAt(found, index);
    const focused = [...lanes.querySelectorAll("button")].indexOf(document.activeElement);
    const buttons = page.map((one) => laneButton(one, one === picked));
    const charts = page.map((one) => svg("svg", { role: "img", "aria-label": one.trust }));
    const axis = svg("svg", { "aria-hidden": true });
    lanes.replaceChildren(
      ...page.map((_, k) => html("div", { class: "lane" }, buttons[k], charts[k])),
      html("div", { class: "lane" }, page.length > 0 ? axis : "No integrator matches."),
    );
    buttons[focused]?.focus();
    const { width } = axis.getBoundingClientRect();
    const x = linearScale(padded(extent(page.flatMap(timeSpan)), 0), [
      LANE_MARGIN,
      width - LANE_MARGIN,
    ]);
    drawTimeAxis(axis, x, width);
    page.forEach((one, k) => {
      drawLane(charts[k], one, x, selected);
      buttons[k].onclick = () => pick(one === picked ? null : one);
      charts[k].onclick = (event) => {
        const [at] = pointerIn(charts[k], event);
        const step = nearest(one.steps, ({ t, h }) => Math.abs(x(t + h / 2) - at));
        if (step) select(step);
      };
    });
  }

  byId("timeline").hidden = integrators.length === 0;
  byId("find-label").hidden = integrators.length <= LANES;
  find.oninput = () => {
    const text = (one) => `${one.name} ${parameterText(one)} ${runLabel(one.run)}`.toLowerCase();
    found = ranked.filter((one) => text(one).includes(find.value.trim().toLowerCase()));
    index = 0;
    draw();
  };
  const present = VERDICTS.filter((verdict) => summary[verdict] > 0).reverse();
  showLegend(byId("timeline-legend"), [
    ["trusted", shape("trusted", band(-12, 12, -5, 10))],
    ["not vouched for", shape("suspect", band(-12, 12, -5, 10))],
    ...present.map((verdict) => [verdict, shape(`mark ${verdict}`, band(-4, 4, -8, 16))]),
  ]);

  return (integrator, step) => {
    const followed = integrator ?? step?.integrator;
    const telling = followed && integrators.length > 1;
    byId("lane-trust").textContent = telling ? `${followed.name}: ${followed.trust}` : "";
    const moved = integrator !== picked || step !== selected;
    if (moved && found.includes(followed)) index = found.indexOf(followed);
    [picked, selected] = [integrator, step];
    draw();
  };
}
