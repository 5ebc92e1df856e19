/** Values on a small map: sections by their width, points by their area. The largest are named. @param {Chart} chart @param {Heat} heat @param {RunData} data */
function mapChart(chart, heat, data) {
  const area = networkArea(data);
  const scale = Math.min(320 / area.width, 480 / area.height);
  const height = area.height * scale + 110;
  const project = (/** @type {number[]} */ [x, y]) => [270 + (x - area.x - area.width / 2) * scale, 50 + (y - area.y) * scale];
  const at = data.points.map(({ x, y }) => project([x, y]));
  const between = (/** @type {number} */ a, /** @type {number} */ b) => projected(courseThrough(data, [a, b]), project);
  const credit = mapCredit(data, 526, height);
  const most = Math.max(...heat.sections.map(([, , value]) => value), ...heat.points.map(([, value]) => value), 1e-9);
  const name = (/** @type {number} */ point) => data.points[point].name;
  const places = [
    ...heat.sections.map(([a, b, value]) => {
      const [x, y] = placeAlong(between(a, b), 0.5);
      return { x, y, name: `${name(a)} - ${name(b)}`, value };
    }),
    ...heat.points.map(([point, value]) => ({ x: at[point][0], y: at[point][1], name: name(point), value })),
  ].sort((one, other) => other.value - one.value);
  /** @type {number[]} */
  const named = [];
  const picture = drawing(chart.title, 540, height + 14 * credit.length);
  picture.append(
    label(14, 16, places.length > 0 ? chart.unit : "None.", { fill: INK.soft }),
    ...data.sections.map(({ course, source }) =>
      line(projected(course, project), INK.faint, 1, { "stroke-dasharray": source === "guess" ? "1 2" : null })),
    ...heat.sections.map(([a, b, value]) =>
      line(between(a, b), INK.lost, 1 + 9 * value / most, { "data-tip": `${name(a)} - ${name(b)}\n${grouped(value)}` })),
    ...heat.points.map(([point, value]) => svg("circle", { cx: at[point][0], cy: at[point][1], r: 12 * Math.sqrt(value / most), fill: INK.blue, "fill-opacity": 0.6, "data-tip": `${name(point)}\n${grouped(value)}` })),
    ...places.filter(({ y }) => named.length < 6 && named.every(other => Math.abs(other - y) > 15) && named.push(y)).map(({ x, y, name, value }) =>
      label(x + (x > 270 ? -16 : 16), y, `${shortened(name, 200)}: ${grouped(value)}`, { "text-anchor": x > 270 ? "end" : "start", stroke: "#fff", "stroke-width": 3, "paint-order": "stroke" })),
    legend(/** @type {[string, SVGElement][]} */ ([
      ...heat.sections.length > 0 ? [[`${grouped(most)} on a section`, sample(INK.lost, 10)]] : [],
      ...heat.points.length > 0 ? [[`${grouped(most)} at a point`, svg("circle", { cx: 13, r: 12, fill: INK.blue, "fill-opacity": 0.6 })]] : [],
    ]), height - 22, 540),
    ...credit);
  return picture;
}
