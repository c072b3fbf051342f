// Holds what the reader has chosen, and has each part of the page drawn for it.

const verdictFilter = byId("verdict-filter");
let picked = null;
let listed = steps;
let selected = null;

const showSweep = createSweep(pick);
const showTimeline = createTimeline(pick, select);
const showTable = createTable(select);
const showDetail = createDetail();

/** Narrows the table to one integrator, or to none in particular. */
function pick(integrator) {
  picked = integrator;
  const wanted = verdictFilter.value;
  listed = (picked?.steps ?? steps).filter(({ verdict }) => !wanted || verdict === wanted);
  selected = listed.includes(selected) ? selected : listed[0];
  byId("only").hidden = !picked;
  byId("only").textContent = picked ? `Only ${picked.name} ×` : "";
  showSweep(picked);
  showSelected();
}

/** Selects a step, and lifts the filters if they hide it. */
function select(step) {
  selected = step;
  if (listed.includes(step)) {
    showSelected();
  } else {
    verdictFilter.value = "";
    pick(picked && step.integrator);
  }
}

function showSelected() {
  showTable(listed, selected);
  showDetail(selected);
  showTimeline(picked, selected);
}

verdictFilter.onchange = () => pick(picked);
byId("only").onclick = () => {
  pick(null);
  verdictFilter.focus();
};

showVerdict();
pick(null);

// Charts are drawn in pixels, so they follow the page's width, which a scroll bar also changes.
let drawnWidth = 0;
new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width !== drawnWidth) requestAnimationFrame(() => pick(picked));
  drawnWidth = contentRect.width;
}).observe(document.querySelector("main"));
