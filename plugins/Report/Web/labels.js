const MOST_LABELS = 140;

// So many of the largest stations in view are named even where it takes a line to their dots.
const HUBS_ALWAYS_NAMED = 30;
const AREA_PER_HUB = 14000;
const NEIGHBOURHOOD = 60;

/** The name of a point that is no station is quieter. @param {Place} point @returns {Attributes} */
function nameStyle(point) {
  return point.kind ? { fill: INK.soft, "font-style": "italic", "font-size": 11 } : {};
}

/**
 * Names on the map, the most important first, and none over another or over a mark. A name must not seem to belong to another dot:
 * where it would, it is put further off with a line to its own, or on a crowded map left out.
 * Where a station gets no name, none near it with under half its trains does.
 * @param {NetworkMap} map @param {number[][]} at @param {Possession[]} possessions @param {{x: number, y: number}[]} marks
 * @param {number[][][]} courses of the sections, as drawn
 */
function mapLabels({ data, width, height, hours, found }, at, possessions, marks, courses) {
  const stations = new Set(possessions.filter(({ points }) => points.length === 1).map(({ points }) => points[0]));
  if (found !== null) stations.add(found);
  const ends = new Set(possessions.flatMap(({ points }) => [points[0], points[points.length - 1]]));
  const degrees = data.points.map(() => 0);
  for (const point of data.sections.flatMap(({ a, b }) => [a, b])) degrees[point]++;
  const isMinor = (/** @type {number} */ number) => data.points[number].kind !== null && !stations.has(number);
  const size = (/** @type {number} */ number) => data.points[number].uses.length / hours;
  const rank = (/** @type {number} */ number) => (stations.has(number) ? 2000 : isMinor(number) ? -2000 : 0) + (ends.has(number) ? 10 : 0)
    + size(number) * (degrees[number] === 2 ? 1 : 1.5);
  const visible = [...at.keys()].filter(number => at[number][0] > 0 && at[number][0] < width && at[number][1] > 0 && at[number][1] < height).sort((one, other) => rank(other) - rank(one));
  const taken = [...marks.map(({ x, y }) => [x, y]), ...[...stations].map(number => at[number])].map(([x, y]) => [x - 7, y - 7, x + 7, y + 7]);
  const tracks = courses.flatMap(course => [0.2, 0.4, 0.6, 0.8].map(share => placeAlong(course, share)));
  const within = (/** @type {number[][]} */ places, /** @type {number[]} */ box, /** @type {number} */ margin) =>
    places.filter(([x, y]) => x > box[0] - margin && x < box[2] + margin && y > box[1] - margin && y < box[3] + margin).length;

  // Junctions and the like are named only where the map has room, and never keep a station from its name.
  const candidates = visible.filter(number => visible.length < MOST_LABELS / 2 || !isMinor(number));
  const hubs = Math.min(HUBS_ALWAYS_NAMED, width * height / AREA_PER_HUB);
  /** @type {number[]} */
  const unnamed = [];
  const isOutranked = (/** @type {number} */ number) => unnamed.some(other =>
    size(other) > 2 * size(number) && Math.hypot(at[other][0] - at[number][0], at[other][1] - at[number][1]) < NEIGHBOURHOOD);
  return candidates.slice(0, MOST_LABELS).flatMap((number, order) => {
    if (!stations.has(number) && isOutranked(number)) return [];
    const [[x, y], name, isBold] = [at[number], shortened(data.points[number].name, 190), stations.has(number)];
    const [length, others] = [textWidth(name, isBold ? "bold 12px" : "12px"), at.filter((_, other) => other !== number && !isMinor(other))];
    const isMajor = isBold || (!isMinor(number) && order < stations.size + hubs);
    const distances = isMajor ? [9, 24, 42] : candidates.length < MOST_LABELS ? [9, 20] : [9];
    const directions = [[1, 0], [-1, 0], [0, -1], [0, 1], [0.8, -0.8], [0.8, 0.8], [-0.8, -0.8], [-0.8, 0.8]];
    const [best] = distances.flatMap(distance => directions.map(([right, down]) => {
      const anchor = [x + right * distance, y + down * distance];
      const [left, middle] = [anchor[0] + (Math.sign(right) - 1) * length / 2, anchor[1] + down * 7];
      const box = [left - 1, middle - 7, left + length + 1, middle + 7];
      const rivals = distance > 9 ? 0 : within(others, [box[0], box[1] - 12, box[2], box[3] + 12], 0);
      return { box, anchor, distance, clutter: 3 * within(others, box, 5) + 2 * rivals + within(tracks, box, 0) + (distance - 9) / 10 + Math.abs(right * down) };
    })).filter(({ box }) => box[0] > 2 && box[2] < width - 2 && box[1] > 0 && box[3] < height
      && !taken.some(other => overlap(box, other))).sort((one, other) => one.clutter - other.clutter);
    if (!best || (!isMajor && best.clutter >= 2)) {
      unnamed.push(number);
      return [];
    }

    taken.push([best.box[0] - 4, best.box[1], best.box[2] + 4, best.box[3]]);
    return [
      ...best.distance > 9 ? [line([[x, y], best.anchor], INK.text, 0.7, { "pointer-events": "none" })] : [],
      label(best.box[0] + 1, best.box[1] + 7, name,
        { class: "place", "font-weight": isBold ? "bold" : null, ...nameStyle(data.points[number]), ...HALO }),
    ];
  });
}
