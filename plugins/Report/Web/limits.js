// Which decisions the works rule out for a train at first sight. Only solving shows whether the others can be met.

/** @param {RunData} data @param {Train} planned @returns {Limits} */
function limitsOf(data, planned) {
  const met = worksMetBy(data, planned);
  const onLines = met.filter(({ possession }) => possession.points.length > 1);
  const closures = met.filter(({ possession }) => possession.open === 0);
  const closedLines = closures.filter(work => onLines.includes(work));
  const closedStations = closures.filter(work => !onLines.includes(work));
  const losesStop = closedStations.some(({ positions }) => positions.some(position => planned.calls[position][4]));

  // It could wait for works that end soon.
  const lostLegs = closedLines.filter(({ lasts }) => lasts).flatMap(({ positions }) => positions);
  const hasWayRound = onLines.some(({ positions }) => positions.some(position => hasOtherWay(data, planned, position)));
  const whyNoWay = onLines.length === 0 ? "It meets no works on a line." : "No other line leads round the works.";
  const isKeptByDetour = hasWayRound && isFreight(planned);
  return {
    onDiverting: hasWayRound || closedStations.length > 0 ? null : whyNoWay,
    onKeeping: new Set(lostLegs).size === planned.calls.length - 1 && !isKeptByDetour ? "All of its route is closed." : null,
    onPinning: closedLines.length > 0 || losesStop ? "It meets a closure." : null,
    closedCalls: lostLegs.filter(position => lostLegs.includes(position - 1)),
  };
}

/** @param {Train} train */
function isFreight(train) {
  return train.type.toLowerCase() === "freight";
}

/**
 * Each with the positions of the calls at it, or of those after which the train runs over it.
 * @param {RunData} data @param {Train} planned
 */
function worksMetBy(data, planned) {
  const occasions = data.days ? occasionsOf(data) : data.possessions.map(possession => ({ possession, from: -Infinity, until: Infinity }));
  return occasions.flatMap(({ possession, from, until }) => {
    const positions = [...planned.calls.keys()].filter(position => {
      const use = useOf(possession.points, planned, position);
      return use !== null && use[0] < until && from < use[1];
    });
    const last = planned.calls[positions.at(-1) ?? 0];
    return positions.length > 0 ? [{ possession, positions, lasts: until > last[2] + (data.maxDelay ?? 0) }] : [];
  });
}

/** When a train uses a station or a line, at one call. @param {number[]} points @param {Train} planned @param {number} at */
function useOf(points, planned, at) {
  const [point, arrival, departure] = planned.calls[at];
  const next = planned.calls.at(at + 1);
  if (points.length === 1) return points[0] === point ? [arrival, departure] : null;
  const [here, there] = [point, next?.[0] ?? -1].map(end => points.indexOf(end));
  return next && here >= 0 && there >= 0 && Math.abs(here - there) === 1 ? [departure, next[1]] : null;
}

/** Than by the section after a call. @param {RunData} data @param {Train} planned @param {number} position */
function hasOtherWay(data, planned, position) {
  const [from, to] = [planned.calls[position][0], planned.calls[position + 1][0]];
  const own = sectionBetween(data, from, to);
  return shortestWay({ ...data, sections: data.sections.filter(section => section !== own) }, from, to).length > 0;
}
