/** @param {RunData} data @param {number} one @param {number} other */
function sectionBetween(data, one, other) {
  return data.sections.find(({ a, b }) => (a === one && b === other) || (a === other && b === one));
}

/** Kilometres where every section has them, else running time. @param {RunData} data */
function lengthMeasure(data) {
  const hasLengths = data.sections.every(section => section.km);
  return (/** @type {Section} */ section) => (hasLengths ? section.km : section.seconds) || 1;
}

/** The points of the shortest way; empty if there is none. @param {RunData} data @param {number} from @param {number} to */
function shortestWay(data, from, to) {
  const [length, distances, before] = [lengthMeasure(data), data.points.map(() => Infinity), data.points.map(() => -1)];
  distances[from] = 0;
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const section of data.sections) {
      for (const [near, far] of [[section.a, section.b], [section.b, section.a]]) {
        if (distances[near] + length(section) < distances[far]) [distances[far], before[far], hasChanged] = [distances[near] + length(section), near, true];
      }
    }
  }
  const way = [to];
  while (before[way[0]] >= 0) way.unshift(before[way[0]]);
  return way[0] === from ? way : [];
}

/** The part of some planned train's way around a point or a section. @param {RunData} data @param {number[]} points */
function corridorThrough(data, points) {
  const windows = data.planned.map(train => train.calls.map(([point]) => point)).map(way => {
    const first = Math.max(0, Math.min(way.indexOf(points[0]) - 5, way.length - 11));
    return way.slice(first, first + 11).filter((point, place, all) => all.indexOf(point) === place);
  }).filter(way => points.every(point => way.includes(point)) && way.slice(1).every((point, place) => sectionBetween(data, way[place], point)));
  return windows.sort((one, other) => other.length - one.length)[0] ?? points;
}

/** The end that is higher or further left on the map comes first. @param {RunData} data @param {number[]} corridor */
function asOnMap(data, corridor) {
  const [first, last] = [data.points[corridor[0]], data.points[corridor[corridor.length - 1]]];
  const isAcross = first && Math.abs(first.x - last.x) > 2 * Math.abs(first.y - last.y);
  return first && (isAcross ? first.x > last.x : first.y > last.y) ? corridor.toReversed() : corridor;
}

/**
 * The unbroken runs of a train along a corridor, as its calls.
 * @param {Train} train @param {Map<number, number>} places of the corridor's points @param {(call: Call) => boolean} hasLeg
 */
function runsAlong(train, places, hasLeg = () => true) {
  /** @type {Call[][]} */
  const runs = [];
  train.calls.slice(1).forEach((to, index) => {
    const from = train.calls[index];
    if (Math.abs((places.get(from[0]) ?? NaN) - (places.get(to[0]) ?? NaN)) !== 1 || !hasLeg(from)) return;
    if (runs.at(-1)?.at(-1) !== from) runs.push([from]);
    runs[runs.length - 1].push(to);
  });
  return runs;
}
