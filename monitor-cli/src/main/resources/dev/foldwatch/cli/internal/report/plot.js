// Scales, axes and marks for the charts, which are drawn at the size that they have on screen.

/** The least and the greatest of the finite values. */
function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  return low <= high ? [low, high] : [0, 1];
}

/** Widens an extent by a share of itself. One that is next to a point gets some width. */
function padded([low, high], share) {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > 1e-12 * size ? share * (high - low) : 0.05 * size || 1;
  return [low - margin, high + margin];
}

function roundValues([low, high], most) {
  const rough = (high - low) / most;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const gap = decade * ([1, 2, 5].find((factor) => factor * decade >= 0.8 * rough) ?? 10);
  const first = Math.ceil(low / gap);
  const count = Math.floor(high / gap + 1e-9) - first + 1;
  return Array.from({ length: count <= 2 * most + 2 ? count : 0 }, (_, k) => (first + k) * gap);
}

function linearScale([low, high], [from, to]) {
  const scale = (value) => from + ((value - low) / (high - low)) * (to - from);
  scale.ticks = (most) => roundValues([low, high], most);
  return scale;
}

/** Takes a domain of one sign. */
function logScale(domain, range) {
  const sign = Math.sign(domain[0]);
  const exponent = (value) => Math.log10(Math.max(sign * value, Number.MIN_VALUE));
  const inner = linearScale(domain.map(exponent), range);
  const scale = (value) => inner(exponent(value));
  scale.ticks = (most) =>
    roundValues(extent(domain.map(exponent)), most)
      .filter(Number.isInteger)
      .map((power) => sign * 10 ** power);
  return scale;
}

const tickText = (value) => brief(value, 14);

/** The ticks of a scale across, as many as have room for their labels. */
function ticksAcross(scale, width) {
  const longest = Math.max(0, ...scale.ticks(width / 80).map((tick) => tickText(tick).length));
  return scale.ticks(Math.max(2, width / Math.max(80, 10 * longest + 20)));
}

/** Empties a chart and draws its axes. Each axis is {title, domain, log}. */
function drawAxes(chart, across, up) {
  const { width, height } = chart.getBoundingClientRect();
  const [right, top, bottom] = [width - 20, 26, height - 42];
  const y = (up.log ? logScale : linearScale)(up.domain, [bottom, top]);
  const rows = y.ticks((bottom - top) / 50);
  const left = 30 + 7 * Math.max(2, ...rows.map((tick) => tickText(tick).length));
  const x = (across.log ? logScale : linearScale)(across.domain, [left, right]);
  const middle = { "text-anchor": "middle" };
  const turned = `translate(12 ${(top + bottom) / 2}) rotate(-90)`;
  chart.replaceChildren(
    ...rows.flatMap((tick) => [
      svg("line", { class: "grid", x1: left, x2: right, y1: y(tick), y2: y(tick) }),
      svg("text", { x: left - 7, y: y(tick) + 4, "text-anchor": "end" }, tickText(tick)),
    ]),
    ...ticksAcross(x, right - left).flatMap((tick) => [
      svg("line", { class: "axis", x1: x(tick), x2: x(tick), y1: bottom, y2: bottom + 4 }),
      svg("text", { x: x(tick), y: bottom + 18, ...middle }, tickText(tick)),
    ]),
    svg("path", { class: "axis", d: `M${left} ${top}V${bottom}H${right}` }),
    svg("text", { class: "title", x: (left + right) / 2, y: height - 5, ...middle }, across.title),
    svg("text", { class: "title", transform: turned, ...middle }, up.title),
  );
  return { x, y, left, right, top, bottom };
}

// Outlines of marks at (x, y) with the radius r, as path data.
const disc = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const cross = (x, y, r) => `M${x - r} ${y - r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`;
const diamond = (x, y, r) => `M${x - r} ${y}l${r} ${-r}l${r} ${r}l${-r} ${r}z`;

/** The direction at b of the parabola through three points, or none if they make a corner. */
function directionAt(a, b, c) {
  if (!a || !c) return [0, 0];
  const [before, after] = [
    [a, b],
    [b, c],
  ].map(([p, q]) => [q[0] - p[0], q[1] - p[1]]);
  const [m, n] = [Math.hypot(...before), Math.hypot(...after)];
  if (!(before[0] * after[0] + before[1] * after[1] > 0.5 * m * n)) return [0, 0];
  return [0, 1].map((i) => ((before[i] * n) / m + (after[i] * m) / n) / (m + n));
}

/** Path data for a smooth curve through pixels. Straight pieces would make a fold look a corner. */
function curveThrough(pixels) {
  // Browsers drop a path that goes very far out.
  const held = (pixel) => Math.max(-1e5, Math.min(1e5, pixel));
  const points = pixels.filter(([x, y]) => Number.isFinite(x + y)).map((point) => point.map(held));
  const directions = points.map((point, k) => directionAt(points[k - 1], point, points[k + 1]));
  const handle = (k, length) => points[k].map((pixel, i) => pixel + length * directions[k][i]);
  const piece = (point, k) => {
    if (k === 0) return `M${point}`;
    const third = Math.hypot(point[0] - points[k - 1][0], point[1] - points[k - 1][1]) / 3;
    return `C${handle(k - 1, third)} ${handle(k, -third)} ${point}`;
  };
  return points.map(piece).join("");
}

const shape = (name, d) => svg("path", { class: name, d });

/** The item with the least distance, if any is finite. */
function nearest(items, distance) {
  let [best, least] = [undefined, Infinity];
  for (const item of items) {
    const gap = distance(item);
    if (gap < least) [best, least] = [item, gap];
  }
  return best;
}

/** Where a pointer event is, in the chart's own pixels. */
function pointerIn(chart, event) {
  const box = chart.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}
