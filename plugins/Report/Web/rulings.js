/** With its day, where the train runs on several. @param {RunData} data @param {string} id */
function runName(data, id) {
  const name = trainName(id);
  return data.input.trains.some(other => other !== id && trainName(other) === name) ? id.replace("@", " of ") : name;
}

/** @param {RunData} data @param {Overrule} overrule */
function overruleText(data, { train, decision, at }) {
  return `${decision} ${runName(data, train)}${at === null ? "" : ` at ${data.points[at].name}`}`;
}

/** @param {string} text @param {() => void} action @param {string} effect @param {string | null} limit */
function rulingButton(text, action, effect, limit) {
  return button(text, action, { title: limit ?? effect, disabled: limit !== null });
}

/**
 * What the planner can decide for a train.
 * @param {RunData} data @param {Train} planned @param {Limits} limits
 * @param {(decision: Overrule["decision"], at: number | null) => void} decide
 */
function rulingControls(data, planned, limits, decide) {
  const stops = planned.calls.slice(1, -1)
    .filter(([point, , , , isPublic], index) => isPublic && data.points[point].canTurn && !limits.closedCalls.includes(index + 1));
  const [first] = whereChanged(data, planned, partsOf(data, planned.id));
  const nearest = stops.findLast(call => planned.calls.indexOf(call) <= first);
  const options = stops.map(call => html("option", { value: call[0], selected: call === nearest }, data.points[call[0]].name));
  const station = html("select", { "aria-label": "Station to turn at" }, ...options);
  const turning = [button("Turn at", () => decide("turn", Number(station.value))), station];
  const others = [
    rulingButton("Divert", () => decide("divert", null), "It takes the quickest way round the works.", limits.onDiverting),
    button("Cancel train", () => decide("cancel", null)),
    rulingButton("Keep", () => decide("keep", null), "It runs on all that closures leave of its route, late if need be.", limits.onKeeping),
  ];
  return stops.length > 0 && !isFreight(planned) ? [turning, others] : [others];
}
