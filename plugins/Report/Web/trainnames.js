// With more trains in view, a name would seem to belong to several.
const MOST_NAMED_PATHS = 260;

// A name beside so many other paths, on average over its length, is left out likewise.
const MOST_PATHS_BESIDE = 0.7;
const CELL = 6;

// Where along its path a name is tried, in this order.
const NAME_PLACES = [0.2, 0.8, 0.35, 0.65, 0.5, 0.1, 0.9, 0.28, 0.72, 0.42, 0.58, 0.05, 0.95, 0.15, 0.85];

/**
 * A name along each path where there is room for it, and none over another.
 * @param {{ name: string, ink: string, points: number[][] }[]} paths the most important first
 * @param {number[]} plot @param {Box[]} reserved
 */
function pathNames(paths, plot, reserved) {
  const [left, top, width, height] = plot;
  const taken = [...reserved];
  const isInPlot = (/** @type {Box} */ box) => box[0] > left && box[2] < left + width && box[1] > top && box[3] < top + height;
  if (paths.length > MOST_NAMED_PATHS) return [];
  const crossing = pathsByCell(paths.map(path => path.points));
  return paths.flatMap(({ name, ink, points }, number) => {
    const text = shortened(name, 110);
    const others = (/** @type {string} */ cell) => [...crossing.get(cell) ?? []].filter(other => other !== number).length;
    const [place] = placesAlong(points, textWidth(text, "10px"))
      .filter(({ box }) => isInPlot(box) && !taken.some(other => overlap(box, other)))
      .map(free => ({ ...free, clutter: free.cells.reduce((sum, cell) => sum + others(cell), 0) / free.cells.length }))
      .sort((one, other) => one.clutter - other.clutter);
    if (!place || (number > 0 && place.clutter > MOST_PATHS_BESIDE)) return [];
    taken.push(place.box);
    const transform = `rotate(${place.degrees.toFixed(1)} ${place.x.toFixed(1)} ${place.y.toFixed(1)})`;
    return [label(place.x, place.y, text, { class: "name", "font-size": 10, "text-anchor": "middle", fill: ink, transform, ...HALO })];
  });
}

/** The cells of a grid that a line passes. @param {number[]} from @param {number[]} to */
function cellsAlong([x0, y0], [x1, y1]) {
  const steps = Math.max(Math.ceil(Math.hypot(x1 - x0, y1 - y0) / (CELL / 2)), 1);
  const cell = (/** @type {number} */ share) =>
    `${Math.round((x0 + share * (x1 - x0)) / CELL)} ${Math.round((y0 + share * (y1 - y0)) / CELL)}`;
  return Array.from({ length: steps + 1 }, (_, step) => cell(step / steps));
}

/** @param {number[][][]} paths */
function pathsByCell(paths) {
  /** @type {Map<string, Set<number>>} */
  const cells = new Map();
  paths.forEach((points, number) => {
    for (const cell of points.slice(1).flatMap((to, index) => cellsAlong(points[index], to))) {
      cells.set(cell, (cells.get(cell) ?? new Set()).add(number));
    }
  });
  return cells;
}

/** Just above the path, and along it. @param {number[][]} points @param {number} length of the name */
function placesAlong(points, length) {
  const whole = points.slice(1).reduce((sum, [x, y], index) => sum + Math.hypot(x - points[index][0], y - points[index][1]), 0);
  const half = Math.min(length / 2 / (whole || 1), 0.5);
  return NAME_PLACES.map(share => {
    const middle = Math.min(Math.max(share, half), 1 - half);
    const [[x0, y0], [x1, y1]] = [middle - half, middle + half].map(end => placeAlong(points, end));
    const angle = Math.atan2(y1 - y0, x1 - x0);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const x = (x0 + x1) / 2 + 7 * sin;
    const y = (y0 + y1) / 2 - 7 * cos;
    const across = (length * Math.abs(cos) + 12 * Math.abs(sin)) / 2;
    const down = (length * Math.abs(sin) + 12 * Math.abs(cos)) / 2;
    const cells = cellsAlong([x - cos * length / 2, y - sin * length / 2], [x + cos * length / 2, y + sin * length / 2]);
    return { x, y, cells, degrees: angle * 180 / Math.PI, box: [x - across, y - down, x + across, y + down] };
  });
}

/**
 * Names for the stays of one row: in a bar that is long enough, else after it, else above it.
 * @param {{ name: string, x: number, standing: number, y: number }[]} bars from left to right @param {number} right of the plot
 */
function stayNames(bars, right) {
  let aboveUntil = -Infinity;
  return bars.flatMap(({ name, x, standing, y }, index) => {
    const width = textWidth(name, "10px");
    const look = { class: "name", "font-size": 10, "pointer-events": "none" };
    const after = x + standing + 2;
    if (standing > width + 6) return [label(x + 3, y, name, { ...look, fill: "#fff" })];
    if (after + width + 2 < (bars[index + 1]?.x ?? right)) return [label(after, y, name, look)];
    const start = Math.min(x, right - width);
    if (start < aboveUntil) return [];
    aboveUntil = start + width + 4;
    return [label(start, y - 14, name, look)];
  });
}
