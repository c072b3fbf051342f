// The selected step: its message, its numbers, and the controls of its diagram.

function showFacts(step) {
  const { integrator } = step;
  const facts = [
    ["t", brief(step.t)],
    ["h", brief(step.h)],
    ["critical step", Number.isNaN(step.criticalStep) ? "" : brief(step.criticalStep)],
    ["integrator", integrator.name],
    ["method", integrator.method],
    ["parameters", parameterText(integrator)],
    ["log", summary.runs.length > 1 ? runLabel(integrator.run) : ""],
  ].filter(([, value]) => value);
  byId("facts").replaceChildren(
    ...facts.flatMap(([name, value]) => [html("dt", {}, name), html("dd", {}, value)]),
  );
}

function showState({ components, atFault }) {
  const known = components.some(({ principal }) => !Number.isNaN(principal));
  const fields = known ? ["x", "y", "principal"] : ["x", "y"];
  const row = (component) =>
    html(
      "tr",
      { class: atFault.includes(component.index) ? "fault" : "" },
      html("td", {}, component.name),
      ...fields.map((field) => html("td", { class: "number" }, brief(component[field]))),
    );
  const headings = fields.map((field) => html("th", { class: "number" }, field));
  byId("state").replaceChildren(
    html("tr", {}, html("th", {}, "component"), ...headings),
    ...components.map(row),
  );
}

function detailNote(detail) {
  if (!detail) {
    return "The vectors and the branch of this step did not fit in the log or this page. foldwatch show prints what the log holds.";
  }
  return [
    detail.atFault.length > 0 && "Components at fault are bold.",
    detail.size > detail.components.length &&
      `These are ${detail.components.length} of ${counted(detail.size, "component")}.`,
    !detail.branch && "No branch could be traced.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** Sets the controls up, and returns a function that shows a step, or none. */
function createDetail() {
  const [picker, view] = ["component", "view"].map(byId);
  // The reader's choices outlast the step. Until then, each step gets what suits it.
  let [chosenName, chosenView] = [null, null];

  function show(step) {
    byId("detail").hidden = !step;
    if (!step) return;
    const detail = detailOf(step);
    const drawable = detail !== null && Number.isFinite(step.h) && step.h !== 0;
    byId("detail-title").replaceChildren(
      `Step ${step.step} is `,
      badge(step.verdict),
      ` (${step.cause})`,
    );
    byId("message").textContent = step.message;
    byId("detail-note").textContent = detailNote(detail);
    byId("state").hidden = !detail;
    for (const element of document.querySelectorAll(".drawn")) element.hidden = !drawable;
    showFacts(step);
    if (detail) showState(detail);
    if (!drawable) return;

    const { components, atFault, branch } = detail;
    const positions = [
      components.findIndex(({ name }) => name === chosenName),
      components.findIndex(({ index }) => index === atFault[0]),
      0,
    ];
    picker.replaceChildren(...components.map(({ name }) => new Option(name)));
    picker.selectedIndex = positions.find((position) => position >= 0);
    view.value = chosenView ?? fittingView(step);
    const draw = () => drawDiagram(step, branch, components[picker.selectedIndex], view.value);
    picker.onchange = () => {
      chosenName = components[picker.selectedIndex].name;
      draw();
    };
    view.onchange = () => {
      chosenView = view.value;
      draw();
    };
    draw();
  }
  return show;
}
