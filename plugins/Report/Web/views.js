/** Fills the page with a run. @param {RunData} data @param {Hooks} hooks @param {number[] | null} corridor the one to show instead of the most affected */
function showRun(data, hooks = {}, corridor = null) {
  const steps = data.isChain ? [] : data.steps;
  byId("outcome").replaceChildren(...data.outcome.map(text => html("p", {}, text)), data.isChain ? chainOverview(data.steps) : figureTiles(figuresOf(steps)),
    ...noteList([...steps.flatMap(step => step.notes), ...data.notes]));

  const timeline = data.days && new Timeline(data.days);
  const platforms = new Platforms(data, timeline);
  /** @type {NetworkMap} */
  const map = new NetworkMap(data, hooks, points => {
    if (points.length === 1) platforms.show(points[0]);
    diagram.include(points);
    hooks.onPlace?.(points);
  });
  const diagram = new Diagram(data, hooks, shown => {
    map.corridor = shown;
    map.draw();
  }, timeline);
  const tour = timeline && new WorksTour(data, timeline, diagram, platforms);
  if (data.points.length > 0) {
    byId("map").replaceChildren(...map.section());
    byId("diagram").replaceChildren(...diagram.section(tour?.controls() ?? []));
    byId("platforms").replaceChildren(...platforms.section());
    tour?.begin();
    if (corridor || !tour) diagram.show(corridor ?? asOnMap(data, data.corridor));
    if (!tour) platforms.show(platforms.mostAffected());
  }

  // In the studio the map comes first, because the work starts there.
  const parts = stepParts(steps.flatMap(step => step.tables), steps.flatMap(step => step.charts), data, !hooks.onPlace);
  byId("changes").replaceChildren(...parts.leading);
  byId("steps").replaceChildren(...data.isChain ? data.steps.map(step => stepSection(step, data)) : []);
  const works = timeline?.days.works.length ? [tableSection(worksTable(data, timeline.clock))] : [];
  byId("tables").replaceChildren(...works, ...parts.tables, ...data.tables.map(tableSection));
  byId("charts").replaceChildren(...parts.charts);
  return { map, diagram, timeline };
}
