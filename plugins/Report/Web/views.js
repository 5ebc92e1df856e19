/** Fills the page with a run. @param {RunData} data @param {Hooks} hooks @param {number[] | null} corridor the one to show instead of the most affected */
function showRun(data, hooks = {}, corridor = null) {
  byId("outcome").replaceChildren(
    ...data.outcome.map(text => html("p", {}, text)),
    html("div", { class: "figures" }, ...data.figures.map(({ label, value }) => html("div", {}, html("b", {}, grouped(value)), label))),
    ...data.notes.length > 0 ? [html("ul", { class: "notes" }, ...data.notes.map(note => html("li", {}, note)))] : []);

  const platforms = new Platforms(data);
  /** @type {NetworkMap} */
  const map = new NetworkMap(data, hooks, points => {
    if (points.length === 1) platforms.show(points[0]);
    diagram.include(points);
    hooks.onPlace?.(points);
  });
  const diagram = new Diagram(data, hooks, shown => {
    map.corridor = shown;
    map.draw();
  });
  if (data.points.length > 0) {
    byId("map").replaceChildren(...map.section());
    byId("diagram").replaceChildren(...diagram.section());
    byId("platforms").replaceChildren(...platforms.section());
    diagram.show(corridor ?? asOnMap(data, data.corridor));
    platforms.show(platforms.mostAffected());
  }

  // In the studio the map comes first, because the work starts there.
  const leading = data.tables.filter(table => ["changes", "relaxations", "decisions"].includes(table.name) && !hooks.onPlace);
  byId("changes").replaceChildren(...leading.map(tableSection), ...data.charts.filter(chart => chart.graph).map(chart => chartSection(chart, data)),
    ...data.charts.flatMap(chart => chart.blocking?.trains.length ? [blockingSection(chart, chart.blocking)] : []));
  byId("tables").replaceChildren(...data.tables.filter(table => !leading.includes(table)).map(tableSection));
  byId("charts").replaceChildren(...data.charts.filter(chart => chart.bars.length + chart.lines.length > 0 || chart.heat).map(chart => chartSection(chart, data)));
  return { map, diagram };
}
