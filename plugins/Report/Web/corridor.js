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

/** A station or a stretch of line, carried on at each end the way that most trains go. @param {RunData} data @param {number[]} points */
function corridorAround(data, points) {
  const beyond = points.length > 4 ? 3 : 4;
  const passing = data.planned.filter(({ calls }) => calls.some(([point]) => points.includes(point)));
  const ways = passing.map(({ calls }) => calls.map(([point]) => point));
  const corridor = [...points];
  for (let added = 0; added < 2 * beyond; added++) {
    corridor.reverse();
    const next = busiestSequel(ways, corridor);
    if (next !== undefined && sectionBetween(data, corridor[corridor.length - 1], next)) corridor.push(next);
  }
  return corridor;
}

/**
 * Where most of the ways go on to, or come from, that take a corridor's last section.
 * @param {number[][]} ways @param {number[]} corridor
 */
function busiestSequel(ways, corridor) {
  const end = corridor[corridor.length - 1];
  const before = corridor.at(-2);
  /** @type {Map<number, number>} */
  const counts = new Map();
  for (const way of ways) {
    const place = way.indexOf(end);
    for (const step of place < 0 ? [] : [-1, 1]) {
      const next = way[place + step];
      const goesOn = next >= 0 && !corridor.includes(next) && (before === undefined || way[place - step] === before);
      if (goesOn) counts.set(next, (counts.get(next) ?? 0) + 1);
    }
  }
  return [...counts].sort((one, other) => other[1] - one[1]).at(0)?.[0];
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

/** What runs along a corridor, and of what was planned, what is kept and what is lost. @param {RunData} data @param {number[]} corridor */
function trafficAlong(data, corridor) {
  const places = new Map(corridor.map((point, place) => [point, place]));
  const runs = (/** @type {Train[]} */ trains, /** @type {(call: Call) => boolean} */ hasLeg) => trains
    .filter(train => train.calls.some(([point]) => places.has(point)))
    .flatMap(train => runsAlong(train, places, hasLeg).map(run => ({ train, run })));
  return {
    running: runs(data.trains, () => true),
    kept: runs(data.planned, call => !call[3]),
    lost: runs(data.planned, call => call[3] > 0),
  };
}
