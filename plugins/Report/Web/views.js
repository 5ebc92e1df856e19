/**
 * Fills the page with a run.
 * @param {RunData} data @param {Hooks} hooks @param {number[] | null} corridor the one to show instead of the most affected
 * @returns {Views}
 */
function showRun(data, hooks = {}, corridor = null) {
  const timeline = data.days && new Timeline(data.days);
  const platforms = new Platforms(data, timeline);
  /** @type {NetworkMap} */
  const map = new NetworkMap(data, hooks, points => {
    showPlace(points);
    hooks.onPlace?.(points);
  });
  const diagram = new Diagram(data, hooks, shown => {
    map.corridor = shown;
    map.draw();
  }, timeline);
  const sheet = new TrainSheet(data, hooks, diagram, timeline);
  const tour = timeline && new WorksTour(data, timeline, diagram, platforms);
  sheet.onToggle = () => {
    hooks.fit?.(map, diagram);
    map.draw();
    diagram.draw();
  };
  diagram.onTrain = id => sheet.show(id);
  document.body.onclick = event => {
    const clicked = event.target instanceof Element ? event.target : null;
    const link = clicked?.closest("[data-shows]") ?? clicked?.closest("tr")?.querySelector("[data-shows]");
    if (link) sheet.visit(link.getAttribute("data-shows") ?? "");
  };

  showTexts(data);
  if (data.points.length > 0) {
    offerStations(data);
    byId("map").replaceChildren(...map.section(finder(data, timeline, showStation, id => sheet.visit(id))));
    byId("diagram").replaceChildren(...diagram.section(tour?.controls() ?? []));
    byId("platforms").replaceChildren(...platforms.section());
    hooks.fit?.(map, diagram);
    tour?.begin();
    if (corridor || !tour) diagram.show(corridor ?? asOnMap(data, data.corridor));
    if (!tour) platforms.show(platforms.mostAffected());
  }
  return { data, map, diagram, timeline, tour, sheet };

  /** @param {number[]} points */
  function showPlace(points) {
    if (points.length === 1) platforms.show(points[0]);
    diagram.include(points);
  }

  /** @param {number} point */
  function showStation(point) {
    showPlace([point]);
    sheet.choose(null);
    map.centre(point);
  }
}

/** The outcome, the tables and the charts. @param {RunData} data */
function showTexts(data) {
  const steps = data.isChain ? [] : data.steps;
  const section = (/** @type {Table} */ table) => tableSection(table, data);
  byId("outcome").replaceChildren(
    ...data.outcome.map(text => html("p", {}, text)),
    data.isChain ? chainOverview(data.steps) : figureTiles(figuresOf(steps)),
    ...noteList([...steps.flatMap(step => step.notes), ...data.notes]));

  const parts = stepParts(steps.flatMap(step => step.tables), steps.flatMap(step => step.charts), data);
  const own = [worksTable(data), turnaroundTable(data)].filter(table => table.total > 0);
  byId("changes").replaceChildren(...data.overview ? [section(data.overview)] : [], ...parts.leading);
  byId("steps").replaceChildren(...data.isChain ? data.steps.map(step => stepSection(step, data)) : []);
  byId("tables").replaceChildren(...own.map(section), ...parts.tables, ...data.tables.map(section));
  byId("charts").replaceChildren(...parts.charts);
}
