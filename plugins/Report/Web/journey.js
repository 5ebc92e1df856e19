// One train, as planned and as it now runs.

const MOST_POINTS_FOR_A_TRAIN = 24;

/** @param {RunData} data @param {string} id of a planned train */
function partsOf(data, id) {
  return data.trains.filter(train => data.originals.get(train.id) === id);
}

/** @param {Train} train @param {number} position */
function timesAt({ calls }, position) {
  return [position > 0 ? calls[position][1] : null, position < calls.length - 1 ? calls[position][2] : null];
}

/** Its stops, old and new, in running order. @param {Train} planned @param {Train[]} parts @returns {StopTimes[]} */
function stopTimes(planned, parts) {
  const ahead = parts.flatMap(part => part.calls.map((call, position) => ({ call, times: timesAt(part, position) })));
  const isStop = (/** @type {Call} */ call, /** @type {(number | null)[]} */ times) => call[4] === 1 || times.includes(null);
  const extra = (/** @type {typeof ahead} */ calls) => calls.filter(({ call, times }) => isStop(call, times))
    .map(({ call, times }) => ({ point: call[0], planned: null, actual: times, passes: false }));
  const stops = planned.calls.flatMap(([point, , , , isPublic], position) => {
    // A train that comes by twice may have lost the first time.
    const later = planned.calls.slice(position + 1).find(call => call[0] === point);
    const index = ahead.findIndex(({ call }) => call[0] === point && !(later && call[2] >= later[1]));
    const passed = ahead.splice(0, index + 1);
    const own = passed.pop();
    const times = timesAt(planned, position);
    const wasStop = isPublic === 1 || times.includes(null);
    const actual = own && isStop(own.call, own.times) ? own.times : null;
    return [...extra(passed), ...wasStop || actual ? [{ point, planned: wasStop ? times : null, actual, passes: own !== undefined }] : []];
  });
  return [...stops, ...extra(ahead)].filter(({ point }) => point >= 0);
}

/**
 * The first and last position in a planned train at which most happens to it: what it loses, else its largest delay, else the works.
 * @param {RunData} data @param {Train} planned @param {Train[]} parts
 */
function whereChanged(data, planned, parts) {
  const lost = planned.calls.flatMap((call, position) => call[3] ? [position, position + 1] : []);
  const calls = parts.flatMap(part => part.calls);
  const worst = calls.filter(call => call[3] > 0).sort((one, other) => other[3] - one[3]).at(0);
  const points = worst ? [worst[0]] : data.possessions.flatMap(possession => possession.points);
  const met = planned.calls.flatMap(([point], position) => points.includes(point) ? [position] : []);
  const positions = lost.length > 0 && parts.length > 0 ? lost : met.length > 0 ? met : [0];
  return [positions[0], Math.min(positions[positions.length - 1], positions[0] + MOST_POINTS_FOR_A_TRAIN / 2)];
}

/** Its way around those positions. @param {Train} planned @param {number} first @param {number} last */
function corridorOf(planned, first, last) {
  const way = planned.calls.slice(Math.max(first - 5, 0), last + 6).map(([point]) => point).filter(point => point >= 0);
  const again = way.findIndex((point, place) => way.indexOf(point) < place);
  return again < 0 ? way : way.slice(0, again);
}
