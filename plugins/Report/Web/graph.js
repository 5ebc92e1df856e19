/** Events by train and place, joined by numbered requirements that are spelled out below. @param {Chart} chart @param {Graph} graph */
function graphChart(chart, graph) {
  const [width, left, top] = [1100, 130, 84];
  const [rowHeight, columnWidth] = [graph.rows.length === 1 ? 150 : 76, Math.min((width - left) / Math.max(graph.columns.length, 1), 300)];
  const bottom = top + (graph.rows.length - 0.5) * rowHeight + 16;
  const picture = drawing(chart.title, width, bottom + 8 + graph.links.length * 22);
  const places = graph.nodes.map(([row, column, isArrival]) => [left + columnWidth * (column + (isArrival ? 0.3 : 0.7)), top + row * rowHeight]);
  const badge = (/** @type {number} */ x, /** @type {number} */ y, /** @type {number} */ index) =>
    [svg("circle", { cx: x, cy: y, r: 9, fill: "#fff", stroke: INK.text }), label(x, y, String(index + 1), { "text-anchor": "middle", "font-size": 11 })];

  // A link bends as little as keeps it clear of other events, and its number clear of other numbers.
  const taken = [...places];
  const curves = graph.links.map(([from, to]) => {
    const [[x1, y1], [x2, y2]] = [places[from], places[to]];
    const length = Math.hypot(x2 - x1, y2 - y1) || 1;
    const [across, down] = from === to ? [0, -1] : [(y2 - y1) / length, (x1 - x2) / length];
    const at = (/** @type {number} */ bend, /** @type {number} */ t) => [x1 + (x2 - x1) * t + 4 * t * (1 - t) * bend * across, y1 + (y2 - y1) * t + 4 * t * (1 - t) * bend * down];
    const isClear = (/** @type {number[]} */ [x, y], /** @type {number[][]} */ others, /** @type {number} */ room) => others.every(([ox, oy]) => Math.hypot(x - ox, y - oy) > room);
    const others = places.filter((_, index) => index !== from && index !== to);
    const half = 0.5 / Math.max(Math.abs(graph.nodes[from][0] - graph.nodes[to][0]), 1);
    const along = Array.from({ length: 41 }, (_, step) => step / 40);
    const bend = [0, 22, -22, 36, -36, 50, -50].find(bend => isClear(at(bend, half), taken, 19) && along.every(t => isClear(at(bend, t), others, 9))) ?? 28;
    taken.push(at(bend, half));
    return { points: along.map(t => at(bend, t)).filter(point => from === to || isClear(point, [places[to]], 7)), middle: at(bend, half), isOwn: graph.nodes[from][0] === graph.nodes[to][0] };
  });
  const arrowhead = (/** @type {number[][]} */ points, /** @type {string} */ ink) => {
    const [[x0, y0], [x, y]] = [points[Math.max(points.length - 3, 0)], points[points.length - 1]];
    return svg("path", { d: "M2 0L-8 -4.5L-8 4.5Z", fill: ink, transform: `translate(${x} ${y}) rotate(${Math.atan2(y - y0, x - x0) * 180 / Math.PI})` });
  };
  picture.append(
    label(14, 18, shortened(chart.unit, width - 28), { "font-weight": 600 }),
    ...graph.columns.flatMap((name, index) => [
      line([[left + columnWidth * index, 34], [left + columnWidth * index, bottom - 16]], INK.grid, 1),
      label(left + columnWidth * (index + 0.5), 42, shortened(name, columnWidth - 6), { "text-anchor": "middle", fill: INK.soft })]),
    ...graph.rows.flatMap((name, index) => [label(left - 10, top + index * rowHeight, shortened(name, left - 20), { "text-anchor": "end" }), line([[left, top + index * rowHeight], [left + columnWidth * graph.columns.length, top + index * rowHeight]], INK.grid, 1)]),
    ...curves.filter(({ points }) => points.length > 1).flatMap(({ points, isOwn }) =>
      [line(points, isOwn ? INK.blue : INK.lost, 2, { "stroke-dasharray": isOwn ? null : "6 3" }), arrowhead(points, isOwn ? INK.blue : INK.lost)]),
    ...places.map(([x, y], index) => svg("circle", { cx: x, cy: y, r: 5, fill: graph.nodes[index][2] ? "#fff" : INK.text, stroke: INK.text, "stroke-width": 2 })),
    ...curves.flatMap(({ middle: [x, y] }, index) => badge(x, y, index)),
    label(width - 14, bottom - 8, "○ arrival   ● departure", { "text-anchor": "end", fill: INK.soft }),
    ...graph.links.flatMap(([, , text], index) => [...badge(24, bottom + 12 + index * 22, index), label(40, bottom + 12 + index * 22, shortened(text, width - 54))]));
  return picture;
}
