// The table of flagged steps. Its page is the one that holds the selected step.

const ROWS = 15;

function stepRow(step, selected) {
  const cell = (name, content) => html("td", { class: name }, content);
  return html(
    "tr",
    { "aria-selected": selected, tabindex: selected ? 0 : -1 },
    cell("number", String(step.step)),
    cell("number", brief(step.t)),
    cell("number widest", brief(step.h)),
    cell("number wide", briefOrDash(step.criticalStep)),
    cell("", badge(step.verdict)),
    cell("wide", step.cause),
    cell("wide", step.integrator.name),
  );
}

function tableNote(listed) {
  const missing = flaggedCount(summary) - steps.length;
  return [
    listed.length === 0 && "No step matches.",
    listed.length > 1 && "In the table, ↑ ↓, Page Up, Page Down, Home and End select a step.",
    missing > 0 &&
      `${counted(missing, "flagged step")} did not fit in the log or this page. ` +
        "foldwatch show lists all that the log holds.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** Sets the table up, and returns a function that draws a list with one of its steps selected. */
function createTable(select) {
  const body = byId("rows");
  let [listed, index] = [[], 0];
  const goTo = (wanted) => select(listed[Math.max(0, Math.min(wanted, listed.length - 1))]);
  const pageAt = pager(byId("step-pages"), ROWS, (way) =>
    goTo(index - (index % ROWS) + way * ROWS),
  );

  byId("steps").hidden = flaggedCount(summary) + steps.length === 0;
  body.onkeydown = (event) => {
    const move = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -ROWS,
      PageDown: ROWS,
      Home: -Infinity,
      End: Infinity,
    }[event.key];
    if (move) {
      event.preventDefault();
      goTo(index + move);
    }
  };

  return (list, selected) => {
    [listed, index] = [list, list.indexOf(selected)];
    const focused = body.contains(document.activeElement);
    body.replaceChildren();
    for (const step of pageAt(list, index)) {
      const row = body.appendChild(stepRow(step, step === selected));
      row.onclick = () => select(step);
      if (focused && step === selected) row.focus({ preventScroll: true });
    }
    byId("steps-note").textContent = tableNote(list);
  };
}
