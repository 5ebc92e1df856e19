/** @param {Chart} chart @param {RunData} data */
function chartSection(chart, data) {
  const picture = chart.graph ? graphChart(chart, chart.graph) : chart.heat ? mapChart(chart, chart.heat, data) : chart.lines.length > 0 ? lineChart(chart) : barChart(chart);
  return html("section", {}, html("h2", {}, chart.title), html("div", { class: "bar tools" }, exportButton(() => picture, "chart")), picture);
}

/** @param {Chart} chart */
function barChart(chart) {
  const [picture, most] = [drawing(chart.title, 540, 44 + chart.bars.length * 22), Math.max(...chart.bars.map(([, value]) => value), 1e-9)];
  const left = chart.bars.some(([name]) => shortened(name, 164) !== name) ? 300 : 180;
  picture.append(label(left, 16, chart.unit, { fill: INK.soft }), ...chart.bars.flatMap(([name, value], index) => {
    const [y, width] = [42 + index * 22, (470 - left) * Math.max(value, 0) / most];
    return [label(left - 8, y, shortened(name, left - 16), { "text-anchor": "end" }), svg("rect", { x: left, y: y - 7, width, height: 14, fill: INK.blue }), label(left + 6 + width, y, grouped(value))];
  }));
  return picture;
}

/** Round numbers that cover a range. @param {number} from @param {number} to */
function niceTicks(from, to) {
  const rough = (to - from || 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find(factor => factor * power >= rough) ?? 10);
  const first = Math.floor(from / step);
  return Array.from({ length: Math.max(Math.ceil(to / step) - first, 1) + 1 }, (_, index) => (first + index) * step);
}

/** Values that span orders of magnitude, as a first solution and the optimum do, get a logarithmic axis. @param {Chart} chart */
function lineChart(chart) {
  const [picture, all] = [drawing(chart.title, 540, 308), chart.lines.flatMap(({ points }) => points)];
  const [xs, ys] = [all.map(([x]) => x), all.map(([, y]) => y)];
  const ends = chart.lines.flatMap(({ points }) => points.slice(-1).map(([, y]) => y));
  const isLog = Math.min(...ys) >= 0 && Math.max(...ends) > 0 && Math.max(...ys) > 30 * Math.max(...ends);
  const lowest = Math.floor(Math.log10(Math.max(...ends))) - 1;
  const levels = isLog ? Array.from({ length: Math.ceil(Math.log10(Math.max(...ys))) - lowest + 1 }, (_, index) => 10 ** (lowest + index)) : niceTicks(Math.min(0, ...ys), Math.max(0, ...ys));
  const across = niceTicks(Math.min(0, ...xs), Math.max(0, ...xs)).filter(tick => Number.isInteger(tick) || !xs.every(Number.isInteger) || Math.max(...xs) < 1);
  const scale = (/** @type {number} */ value) => isLog ? Math.log10(Math.max(value, levels[0])) : value;
  const x = (/** @type {number} */ value) => 92 + 425 * (value - across[0]) / (across[across.length - 1] - across[0]);
  const y = (/** @type {number} */ value) => 240 - 205 * (scale(value) - scale(levels[0])) / (scale(levels[levels.length - 1]) - scale(levels[0]));
  const styles = chart.lines.map((_, index) => ({ ink: [INK.blue, INK.lost, INK.detour, INK.purple][index % 4], dashes: { "stroke-dasharray": [null, "6 4", "2 3", "10 3 2 3"][index % 4] } }));
  const number = (/** @type {number} */ value) => value.toLocaleString("en", { maximumSignificantDigits: 6, notation: Math.abs(value) >= 1e9 ? "scientific" : "standard" });
  picture.append(
    label(14, 15, chart.unit + (isLog ? " (logarithmic)" : ""), { fill: INK.soft }), label(517, 270, chart.axis, { fill: INK.soft, "text-anchor": "end" }),
    ...levels.flatMap(level => [line([[92, y(level)], [517, y(level)]], INK.grid, 1), label(86, y(level), number(level), { "text-anchor": "end" })]),
    ...across.map(tick => label(x(tick), 254, number(tick), { "text-anchor": "middle" })),
    ...chart.lines.flatMap(({ points }, index) => points.length === 0 ? [] : [line(
      points.flatMap(([at, value], place) => [...chart.stepped && place > 0 ? [[x(at), y(points[place - 1][1])]] : [], [x(at), y(value)]]), styles[index].ink, 2, styles[index].dashes)]),
    legend(chart.lines.map(({ name }, index) => [name, sample(styles[index].ink, 2, styles[index].dashes)]), 280, 540));
  return picture;
}
