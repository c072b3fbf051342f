// Builds elements, and writes numbers. A string given as a child is always text, never markup.

const byId = (id) => document.getElementById(id);

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const html = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);

// The namespace is read off the page, so that the file holds no address.
const SVG = byId("diagram").namespaceURI;

const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS(SVG, tag), attributes, children);

const badge = (verdict) => html("span", { class: `badge ${verdict}` }, verdict);

/** Takes pairs of a label and a shape that is centred on the origin. */
function showLegend(list, entries) {
  const item = ([label, shape]) =>
    html("li", {}, svg("svg", { viewBox: "-12 -8 24 16", "aria-hidden": true }, shape), label);
  list.replaceChildren(...entries.map(item));
}

/** At most so many significant digits, as the command line prints them. */
function brief(value, digits = 7) {
  if (!Number.isFinite(value)) return String(value);
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const plain = size === 0 || (size >= 1e-4 && size < 1e7);
  return plain ? String(rounded) : rounded.toExponential().replace("e+", "e");
}

const briefOrDash = (value) => (Number.isNaN(value) ? "–" : brief(value));

const whole = (count) => count.toLocaleString("en-US");

const counted = (count, noun) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
