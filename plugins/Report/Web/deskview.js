// How the studio's views are fitted to the window, and kept from one run to the next.

const LEAST_DRAWING_HEIGHT = 340;

/** So that both drawings end within the first screen. @param {NetworkMap} map @param {Diagram} diagram */
function fitToWindow(map, diagram) {
  for (const view of [map, diagram]) {
    const { top, width } = view.picture.getBoundingClientRect();

    // The line of remarks above the diagram is filled later.
    const kept = view === diagram && document.querySelector(".remark:empty") ? 26 : 6;
    view.resize(Math.round(width), Math.round(Math.max(innerHeight - top - scrollY - kept, LEAST_DRAWING_HEIGHT)));
  }

  // The chosen train's sheet lies over the map.
  const { top, height } = map.picture.getBoundingClientRect();
  byId("train").style.top = `${top + scrollY}px`;
  byId("train").style.maxHeight = `${height}px`;
}

/**
 * A feed's points depend on the days of the works, so their numbers may change from run to run. Null if one is gone.
 * @param {number[]} points @param {RunData} before @param {RunData} now
 */
function renumbered(points, before, now) {
  const numbers = points.map(point => now.points.findIndex(({ id }) => id === before.points[point].id));
  return numbers.includes(-1) ? null : numbers;
}

/** Shows a run where the one before was being looked at. @param {RunData} data @param {Hooks} hooks @param {Views | null} before */
function showInPlace(data, hooks, before) {
  const views = showRun(data, hooks, before && renumbered(before.diagram.corridor, before.data, data));
  if (!before) return views;
  const { x, y, zoom } = before.map.viewport.view;
  views.map.viewport.show(x, y, zoom);
  if (before.timeline) views.timeline?.showAs(before.timeline);
  if (before.tour?.works.length && before.tour.works.length === views.tour?.works.length) views.tour.choose(before.tour.current);
  if (before.diagram.chosen !== null && data.hasResult) views.sheet.show(before.diagram.chosen);
  return views;
}

/** Goes to a possession that is not in view. @param {Views} views @param {number} index among the possessions */
function bringIntoView({ data, diagram, timeline, tour }, index) {
  const possession = data.possessions[index];
  if (!possession) return;
  const own = tour?.works.filter(work => work.possession === possession) ?? [];
  const isInTime = !timeline || own.some(({ from, until }) =>
    Math.min(until, timeline.until) - Math.max(from, timeline.from) >= Math.min(until - from, timeline.length / 2));
  const number = tour?.works.indexOf(own[0]) ?? -1;
  if (number >= 0 && !isInTime) return tour?.visit(number);
  if (number >= 0) tour?.choose(number);
  diagram.include(possession.points);
}

/** What the status line says of the planned timetable. @param {RunData} data @returns {Child[]} */
function previewGist(data) {
  if (data.possessions.length === 0) return ["Click a section or a station on the map to mark works there."];
  const count = `${grouped(data.hit.length)} train${data.hit.length === 1 ? "" : "s"}`;
  return ["Not solved yet. The works hit ", html("a", { href: "#changes" }, count), "."];
}
