/** The figures of several steps in one list. Each is against the plan that its step was given, so they say whose they are. @param {Step[]} steps @returns {Figure[]} */
function figuresOf(steps) {
  const several = steps.filter(step => step.figures.length > 0).length > 1;
  return steps.flatMap(step => step.figures.map(figure => several ? { ...figure, key: `${figure.key} (${step.name})`, label: `${figure.label} (${step.name})` } : figure));
}

/** @param {Figure[]} figures */
function figureTiles(figures) {
  return html("div", { class: "figures" }, ...figures.map(({ label, value }) => html("div", {}, html("b", {}, grouped(value)), label)));
}

/** @param {string[]} notes */
function noteList(notes) {
  return notes.length > 0 ? [html("ul", { class: "notes" }, ...notes.map(note => html("li", {}, note)))] : [];
}

/** What was decided comes before the details. @param {Table[]} tables @param {Chart[]} charts @param {RunData} data */
function stepParts(tables, charts, data) {
  const section = (/** @type {Table} */ table) => tableSection(table, data);
  const first = tables.filter(table => /^(changes|relaxations|decisions)(-|$)/.test(table.name));
  return {
    leading: [...first.map(section), ...charts.filter(chart => chart.graph).map(chart => chartSection(chart, data)),
      ...charts.flatMap(chart => chart.blocking?.trains.length ? [blockingSection(chart, chart.blocking, data.days)] : [])],
    tables: tables.filter(table => !first.includes(table)).map(section),
    charts: charts.filter(chart => chart.bars.length + chart.lines.length > 0 || chart.heat).map(chart => chartSection(chart, data)),
  };
}

/** A row for each step, which leads to its part of the page. @param {Step[]} steps */
function chainOverview(steps) {
  return html("table", { class: "chain" }, html("thead", {}, html("tr", {}, ...["step", "does", "outcome"].map(name => html("th", { scope: "col" }, name)))),
    html("tbody", {}, ...steps.map(step => html("tr", {},
      html("td", {}, html("a", { href: `#step-${step.name}` }, step.name)), html("td", { class: "text" }, step.summary), html("td", { class: "text" }, step.outcome)))));
}

/** @param {Step} step @param {RunData} data */
function stepSection(step, data) {
  const parts = stepParts(step.tables, step.charts, data);
  const count = step.tables.length + step.charts.length;
  return html("section", { id: `step-${step.name}`, class: "step" }, html("h2", {}, step.name), html("p", {}, `${step.summary} ${step.outcome}`), figureTiles(step.figures), ...noteList(step.notes),
    ...count === 0 ? [] : [html("details", {}, html("summary", {}, `Tables and charts (${count})`), ...parts.leading, html("div", { class: "charts" }, ...parts.charts), ...parts.tables)]);
}
