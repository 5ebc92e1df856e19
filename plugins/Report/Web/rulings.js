/** With its day, where the train runs on several. @param {RunData} data @param {string} id */
function runName(data, id) {
  const name = trainName(id);
  return data.input.trains.some(other => other !== id && trainName(other) === name) ? id.replace("@", " of ") : name;
}

/** @param {RunData} data @param {Overrule} overrule */
function overruleText(data, { train, decision, at }) {
  return `${decision} ${runName(data, train)}${at === null ? "" : ` at ${data.points[at].name}`}`;
}

/**
 * What the planner can decide for a train.
 * @param {RunData} data @param {Train} planned @param {(decision: Overrule["decision"], at: number | null) => void} decide
 */
function rulingControls(data, planned, decide) {
  const stops = planned.calls.slice(1, -1).filter(([point, , , , isPublic]) => isPublic && data.points[point].canTurn);
  const [first] = whereChanged(data, planned, partsOf(data, planned.id));
  const nearest = stops.findLast(call => planned.calls.indexOf(call) <= first);
  const options = stops.map(call => html("option", { value: call[0], selected: call === nearest }, data.points[call[0]].name));
  const station = html("select", { "aria-label": "Station to turn at" }, ...options);
  const isFreight = planned.type.toLowerCase() === "freight";
  const turning = [button("Turn at", () => decide("turn", Number(station.value))), station];
  const others = [
    button("Divert", () => decide("divert", null), { title: "It takes the quickest way round the works." }),
    button("Cancel train", () => decide("cancel", null)),
    button("Keep", () => decide("keep", null), { title: "It runs on all of its route that closures leave, late if need be." }),
  ];
  return stops.length > 0 && !isFreight ? [turning, others] : [others];
}
