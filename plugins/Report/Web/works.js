// Possessions in words, and on real days as boxes.

/** @param {RunData} data @param {Possession} possession */
function possessionText(data, possession) {
  return `${placeText(data, possession.points)}: ${stateText(possession)}`;
}

/** @param {Possession} possession */
function stateText({ points, open, extraSeconds }) {
  const unit = `${points.length === 1 ? "platform" : "track"}${open === 1 ? "" : "s"}`;
  const state = open === 0 ? "closed" : open === null ? "" : `${open} ${unit} open`;
  return [state, extraSeconds ? `${duration(extraSeconds)} slower` : ""].filter(Boolean).join(", ");
}

/** @param {RunData} data @param {number[]} points */
function placeText(data, points) {
  return [...new Set([points[0], points[points.length - 1]])].map(point => data.points[point].name).join(" – ");
}

/** Each time that a possession is in force, in order; none in a periodic plan. @param {RunData} data @returns {Occasion[]} */
function occasionsOf(data) {
  const { days } = data;
  if (!days) return [];
  const clock = new WallClock(days);
  return days.works.map(({ possession, from, until }) => {
    const repeat = days.repeats.find(repeat => from !== null && from >= repeat.from && from < repeat.until);
    return {
      possession: data.possessions[possession],
      from: from ?? -Infinity,
      until: until ?? Infinity,
      when: clock.span(from, until),
      model: repeat && from !== null ? from - repeat.since : null,
    };
  });
}

/** The works at a station or over a section, a line each. @param {Occasion[]} occasions @param {number[]} place */
function worksLines(occasions, place) {
  const most = 4;
  const lines = occasions.filter(({ possession }) => isAt(possession, place)).map(work => `\n${stateText(work.possession)} ${work.when}`);
  return lines.slice(0, most).join("") + (lines.length > most ? `\nand ${lines.length - most} more` : "");
}

/** Whether it is at exactly this station, or over this section. @param {Possession} possession @param {number[]} place */
function isAt({ points }, place) {
  return (points.length === 1) === (place.length === 1) && place.every(point => points.includes(point));
}

/** Every possession, and on real days each time that it is in force. @param {RunData} data @returns {Table} */
function worksTable(data) {
  const clock = data.days && new WallClock(data.days);
  const stamp = (/** @type {number | null} */ time) => clock && time !== null && Number.isFinite(time) ? clock.stamp(time) : "";
  const occasions = occasionsOf(data);
  const timed = occasions.map(({ possession, from, until, model }) =>
    [placeText(data, possession.points), stateText(possession), stamp(from), stamp(until), stamp(model)]);
  const others = data.possessions.filter(possession => !occasions.some(work => work.possession === possession)).map(possession =>
    [placeText(data, possession.points), stateText(possession), possession.times?.from ?? "", possession.times?.until ?? "", ""]);
  const rows = [...timed, ...others];
  return { name: "works", title: "Works", header: ["place", "state", "from", "until", "has the plan of"], rows, total: rows.length };
}

/**
 * Closures are hatched and have a solid edge; what is partly open is plain and has a broken one.
 * @param {boolean} isClosed @returns {Attributes}
 */
function worksStyle(isClosed) {
  return isClosed
    ? { fill: "url(#works)", "fill-opacity": 0.7, stroke: INK.text, "stroke-width": 1.2 }
    : { fill: "#f5c542", "fill-opacity": 0.4, stroke: "#8a6a00", "stroke-width": 1.2, "stroke-dasharray": "6 3" };
}

/** @returns {[string, SVGElement][]} */
function worksLegend() {
  const box = (/** @type {boolean} */ isClosed) => svg("rect", { y: -6, width: 26, height: 12, ...worksStyle(isClosed) });
  return [["closed", box(true)], ["partly open, or slower", box(false)]];
}

/**
 * The works in view along a corridor: their boxes, and their captions, which go on top of the trains.
 * @param {RunData} data @param {Occasion[]} occasions @param {DayFrame} frame @param {number[]} corridor @param {number[]} ys
 * @param {Hooks["onWorks"]} onWorks
 */
function worksBoxes(data, occasions, frame, corridor, ys, onWorks) {
  const inView = occasions.filter(({ from, until }) => from < frame.timeline.until && until > frame.timeline.from);
  const boxes = inView.flatMap(work => stretchesOf(work.possession, corridor).map(([first, last]) => {
    const margin = first === last ? 8 : 0;

    // An edge that is out of view is not drawn at the plot's own.
    const x = Math.max(frame.x(work.from), frame.plot[0] - 3);
    const right = Math.min(frame.x(work.until), frame.plot[0] + frame.plot[2] + 3);
    return { work, area: { x, y: ys[first] - margin, width: right - x, height: ys[last] - ys[first] + 2 * margin } };
  }));

  // Small boxes lie on large ones.
  boxes.sort((one, other) => other.area.width * other.area.height - one.area.width * one.area.height);
  const shapes = boxes.map(({ work, area }) => {
    const isClosed = work.possession.open === 0;
    const tip = `${possessionText(data, work.possession)}\n${work.when}`;
    const meaning = { class: `possession ${isClosed ? "closed" : "partly-open"}`, role: "img", "aria-label": tip, "data-tip": tip };
    const shape = svg("rect", { ...area, ...worksStyle(isClosed), ...meaning });
    shape.addEventListener("click", () => onWorks?.(work.possession));
    return shape;
  });
  return { shapes, ...worksCaptions(boxes, frame.timeline.clock) };
}

/**
 * In a box's corner where there is room, and none over another.
 * @param {{ work: Occasion, area: Area }[]} boxes @param {WallClock} clock
 */
function worksCaptions(boxes, clock) {
  /** @type {{ x: number, y: number, width: number }[]} */
  const taken = [];
  const captions = boxes.flatMap(({ work, area }) => {
    const text = stateText(work.possession) + (work.model === null ? "" : `; trains run as on ${clock.day(work.model)}`);

    // Above a station's box, in which the trains stand.
    const y = work.possession.points.length === 1 ? area.y - 6 : area.y + Math.min(area.height / 2, 22);
    const place = { x: area.x + 8, y, width: textWidth(text, "bold 11px") };
    const isTaken = taken.some(other => Math.abs(other.y - y) < 12 && other.x < place.x + place.width && place.x < other.x + other.width);
    if (isTaken || place.width + 16 > area.width) return [];
    taken.push(place);
    return [label(place.x, place.y, text, { "font-size": 11, "font-weight": "bold", ...HALO, "stroke-width": 4 })];
  });
  return { captions, taken: taken.map(({ x, y, width }) => [x, y - 7, x + width, y + 7]) };
}

/**
 * The first and last place in a corridor of each unbroken stretch that a possession takes.
 * @param {Possession} possession @param {number[]} corridor
 */
function stretchesOf({ points }, corridor) {
  if (points.length === 1) return corridor.flatMap((point, place) => point === points[0] ? [[place, place]] : []);
  const isTaken = (/** @type {number} */ one, /** @type {number} */ other) =>
    points.some((point, index) => point === one && (points[index - 1] === other || points[index + 1] === other));
  /** @type {number[][]} */
  const stretches = [];
  for (let place = 1; place < corridor.length; place++) {
    if (!isTaken(corridor[place - 1], corridor[place])) continue;
    const last = stretches.at(-1);
    if (last?.[1] === place - 1) last[1] = place;
    else stretches.push([place - 1, place]);
  }
  return stretches;
}
