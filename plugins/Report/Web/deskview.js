// How the studio's views are fitted to the window, and kept from one run to the next.

const LEAST_DRAWING_HEIGHT = 340;
const MAP_SHARE_BESIDE_SHEET = 0.4;

/** So that both drawings end within the first screen. @param {NetworkMap} map @param {Diagram} diagram */
function fitToWindow(map, diagram) {
  const roomOf = (/** @type {NetworkMap | Diagram} */ view, /** @type {number} */ kept) => {
    const { top, width } = view.picture.getBoundingClientRect();
    const height = Math.max(innerHeight - top - scrollY - kept, LEAST_DRAWING_HEIGHT);
    return { top: top + scrollY, width: Math.round(width), height: Math.round(height) };
  };

  // The line of remarks above the diagram is filled later.
  const right = roomOf(diagram, document.querySelector(".remark:empty") ? 26 : 6);
  diagram.resize(right.width, right.height);

  // The chosen train's sheet takes the lower part of the map's place.
  const left = roomOf(map, 6);
  const sheet = byId("train");
  const mapHeight = sheet.hidden ? left.height : Math.round(MAP_SHARE_BESIDE_SHEET * left.height);
  map.resize(left.width, mapHeight, sheet.hidden);
  sheet.style.top = `${left.top + mapHeight + 4}px`;
  sheet.style.maxHeight = `${left.height - mapHeight - 4}px`;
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
