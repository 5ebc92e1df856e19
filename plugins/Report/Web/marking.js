const MARKED_MINUTES = 5;

/**
 * Lets a drag mark a possession, with Shift or while the button is pressed: on the map from one station to another, and in the
 * diagram over places and hours.
 * @param {Views} views @param {(points: number[], times: StatedTimes | null) => void} onMarked
 */
function allowMarking({ data, map, diagram, timeline }, onMarked) {
  const look = { class: "marking", "pointer-events": "none" };
  followMarking(map.picture, (from, to) => {
    const points = shortestWay(data, nearestPoint(from), nearestPoint(to));
    const course = projected(courseThrough(data, points), place => map.project(place));
    return { points, times: null, shape: line(course, "#f5c542", 8, { ...look, "stroke-opacity": 0.7, "stroke-linecap": "round" }) };
  });
  followMarking(diagram.picture, (from, to) => {
    const [first, last] = rowsBetween(diagram.ys, Math.min(from.y, to.y), Math.max(from.y, to.y));
    const margin = first === last ? 8 : 0;
    const height = diagram.ys[last] - diagram.ys[first] + 2 * margin;
    const area = { x: Math.min(from.x, to.x), y: diagram.ys[first] - margin, width: Math.abs(from.x - to.x), height };
    const shape = svg("rect", { ...area, ...worksStyle(false), ...look });
    return { points: diagram.corridor.slice(first, last + 1), times: timesAcross(area), shape };
  });

  /** @param {DOMPoint} place */
  function nearestPoint(place) {
    const distances = data.points.map(({ x, y }) => map.project([x, y])).map(([x, y]) => Math.hypot(x - place.x, y - place.y));
    return distances.indexOf(Math.min(...distances));
  }

  /** @param {Area} area @returns {StatedTimes | null} */
  function timesAcross({ x, width }) {
    if (!timeline) return null;
    const step = 60 * MARKED_MINUTES;
    const time = (/** @type {number} */ place) => timeline.from + timeline.length * (place - diagram.plot[0]) / diagram.plot[2];
    const [from, until] = [x, x + width].map(place => Math.round(time(place) / step) * step);
    const stamp = (/** @type {number} */ moment) => timeline.clock.stamp(moment).slice(0, 16);
    return { from: stamp(from), until: stamp(Math.max(until, from + step)), days: "", daily: "" };
  }

  /**
   * @param {SVGSVGElement} picture
   * @param {(from: DOMPoint, to: DOMPoint) => { points: number[], times: StatedTimes | null, shape: SVGElement }} marked
   */
  function followMarking(picture, marked) {
    picture.addEventListener("pointerdown", down => {
      if (!down.shiftKey && byId("mark").getAttribute("aria-pressed") !== "true") return;

      // Otherwise the drag would pan.
      down.stopImmediatePropagation();
      /** @type {ReturnType<typeof marked> | undefined} */
      let latest;
      followDrag(down, move => {
        latest?.shape.remove();
        latest = marked(placeIn(picture, down), placeIn(picture, move));
        picture.append(latest.shape);
      });
      addEventListener("pointerup", () => {
        latest?.shape.remove();
        if (latest?.points.length) onMarked(latest.points, latest.times);
      }, { once: true });
    }, { capture: true });
  }
}

/**
 * The first and last row that a drag means. A flat one on a row means its station.
 * @param {number[]} ys @param {number} top @param {number} bottom
 */
function rowsBetween(ys, top, bottom) {
  const [first, last] = [top, bottom].map(y => {
    const distances = ys.map(row => Math.abs(row - y));
    return distances.indexOf(Math.min(...distances));
  });
  const aside = (top + bottom) / 2 - ys[first];
  if (first < last || Math.abs(aside) <= 8) return [first, last];
  return aside < 0 ? [Math.max(first - 1, 0), first] : [first, Math.min(first + 1, ys.length - 1)];
}
