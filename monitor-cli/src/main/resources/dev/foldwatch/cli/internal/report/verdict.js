// The header: what was read, how far it can be trusted, the counts, and what to change.

function showVerdict() {
  const { runs } = summary;
  byId("verdict").classList.add(standing(summary));
  byId("source").textContent =
    runs.length === 1
      ? [runs[0].log, runs[0].started.replace(/T(\d\d:\d\d).*Z/, " $1 UTC")]
          .filter(Boolean)
          .join(" · ")
      : `${counted(runs.length, "run")} in ${counted(new Set(runs.map((run) => run.log)).size, "log")}`;
  byId("trust").textContent = integrators.length > 1 ? data.spread : (integrators[0]?.trust ?? "");
  byId("loose").textContent = data.loose;
  byId("loose").hidden = !data.loose;

  const tones = { loose: "consistent", dropped: "doubtful", skipped: "doubtful" };
  const cutOff = runs.some((run) => run.cutOff);
  for (const name of [
    "checked",
    "consistent",
    ...(summary.loose > 0 ? ["loose"] : []),
    "off-branch",
    "invalid-step",
    "undecided",
    "dropped",
    "skipped",
    ...(summary.proved > 0 || summary.unproved > 0 ? ["proved", "sampled"] : []),
  ]) {
    const count = name === "sampled" ? summary.checked - summary.proved : summary[name];
    const text = !cutOff ? whole(count) : count > 0 ? `≥ ${whole(count)}` : "?";
    const tone = count === 0 ? "none" : (tones[name] ?? name);
    byId("counts").append(html("div", { class: tone }, html("dt", {}, name), html("dd", {}, text)));
  }

  for (const name of ["problems", "advice"]) {
    byId(name).hidden = summary[name].length === 0;
    for (const text of summary[name]) byId(name).lastElementChild.append(html("li", {}, text));
  }
}
