/** Values on a small map: sections by their width, points by their area. The largest are named. @param {Chart} chart @param {Heat} heat @param {RunData} data */
function mapChart(chart, heat, data) {
  const [xs, ys] = [data.points.map(point => point.x), data.points.map(point => point.y)];
  const [across, down] = [Math.max(...xs) - Math.min(...xs) || 1e-6, Math.max(...ys) - Math.min(...ys) || 1e-6];
  const scale = Math.min(320 / across, 480 / down);
  const height = down * scale + 110;
  const at = data.points.map(point => [270 + (point.x - Math.min(...xs) - across / 2) * scale, 50 + (point.y - Math.min(...ys)) * scale]);
  const most = Math.max(...heat.sections.map(([, , value]) => value), ...heat.points.map(([, value]) => value), 1e-9);
  const name = (/** @type {number} */ point) => data.points[point].name;
  const places = [
    ...heat.sections.map(([a, b, value]) => ({ x: (at[a][0] + at[b][0]) / 2, y: (at[a][1] + at[b][1]) / 2, name: `${name(a)} - ${name(b)}`, value })),
    ...heat.points.map(([point, value]) => ({ x: at[point][0], y: at[point][1], name: name(point), value })),
  ].sort((one, other) => other.value - one.value);
  /** @type {number[]} */
  const named = [];
  const picture = drawing(chart.title, 540, height);
  picture.append(
    label(14, 16, places.length > 0 ? chart.unit : "None.", { fill: INK.soft }),
    ...data.sections.map(({ a, b }) => line([at[a], at[b]], INK.faint, 1)),
    ...heat.sections.map(([a, b, value]) => line([at[a], at[b]], INK.lost, 1 + 9 * value / most, { "data-tip": `${name(a)} - ${name(b)}\n${grouped(value)}` })),
    ...heat.points.map(([point, value]) => svg("circle", { cx: at[point][0], cy: at[point][1], r: 12 * Math.sqrt(value / most), fill: INK.blue, "fill-opacity": 0.6, "data-tip": `${name(point)}\n${grouped(value)}` })),
    ...places.filter(({ y }) => named.length < 6 && named.every(other => Math.abs(other - y) > 15) && named.push(y)).map(({ x, y, name, value }) =>
      label(x + (x > 270 ? -16 : 16), y, `${shortened(name, 200)}: ${grouped(value)}`, { "text-anchor": x > 270 ? "end" : "start", stroke: "#fff", "stroke-width": 3, "paint-order": "stroke" })),
    legend(/** @type {[string, SVGElement][]} */ ([
      ...heat.sections.length > 0 ? [[`${grouped(most)} on a section`, sample(INK.lost, 10)]] : [],
      ...heat.points.length > 0 ? [[`${grouped(most)} at a point`, svg("circle", { cx: 13, r: 12, fill: INK.blue, "fill-opacity": 0.6 })]] : [],
    ]), height - 22, 540));
  return picture;
}
