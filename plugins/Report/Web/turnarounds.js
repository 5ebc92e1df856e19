/** Which train leaves as which, where and after how long. @param {RunData} data @returns {Table} */
function turnaroundTable(data) {
  const wallClock = data.days && new WallClock(data.days);
  const time = (/** @type {number} */ seconds) => wallClock?.stamp(seconds) ?? clock(seconds % data.period);
  const name = (/** @type {Call} */ [point]) => data.points[point].name;
  const rows = data.turnarounds.map(({ arriving, departing, shunted, wait }) => {
    const [one, other] = [data.trains[arriving], data.trains[departing]];
    const end = one.calls[one.calls.length - 1];
    const arrival = [time(end[1]), one.id, name(one.calls[0])];
    const departure = [time(end[1] + wait), other.id, name(other.calls[other.calls.length - 1])];
    return [name(end), ...arrival, ...departure, String(Math.round(wait / 6) / 10), shunted ? "in a siding" : "at the platform"];
  });
  rows.sort((one, other) => one[0].localeCompare(other[0], "en") || one[1].localeCompare(other[1], "en", { numeric: true }));
  const header = ["station", "arrives", "train", "from", "leaves", "as_train", "to", "stands_min", "where"];
  return { name: "turnarounds", title: "Turnarounds", header, rows, total: rows.length };
}
