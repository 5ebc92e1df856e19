/**
 * The blocks along one train's way from left to right, and time downwards.
 * @param {Chart} chart @param {Blocking} blocking @param {Days | null} days
 */
function blockingSection(chart, blocking, days) {
  const wall = days && new WallClock(days);
  const [width, left, top, height, margin] = [1100, 64, 112, 520, 420];
  const picture = drawing(chart.title, width, top + height + 40);
  const choice = chooser("Train", blocking.trains.map(({ name }, index) => [String(index), name]), value => show(Number(value)));

  /** @param {number} chosen */
  function show(chosen) {
    const own = blocking.trains[chosen].times;
    const columns = [...new Set(own.map(([block]) => block))];
    const [from, to] = [Math.min(...own.map(time => time[1])) - margin, Math.max(...own.map(time => time[4])) + margin];
    const step = Math.min((width - left - 50) / columns.length, 120);
    const x = (/** @type {number} */ block) => left + step * columns.indexOf(block);
    const y = (/** @type {number} */ time) => top + height * (Math.min(Math.max(time, from), to) - from) / (to - from);
    const box = (/** @type {number} */ block, /** @type {number} */ start, /** @type {number} */ end, /** @type {Attributes} */ attributes) =>
      svg("rect", { x: x(block), y: y(start), width: step, height: Math.max(y(end) - y(start), start > from && start < to ? 1.5 : 0), ...attributes });
    const withItsEnd = (/** @type {string} */ name) => shortened(name, 92) === name ? name : shortened(name, 70) + name.slice(-3);
    const signed = (/** @type {number} */ time) => wall?.timeOfDay(time) ?? (time < 0 ? `−${clock(-time)}` : clock(time));
    const day = wall ? `, ${wall.day(from + margin)}` : "";
    const shown = blocking.trains.map(({ name, times }, index) => ({ name, index, times: times.filter(([block, reserved, , , released]) => columns.includes(block) && released > from && reserved < to) }))
      .filter(({ times }) => times.length > 0);
    const inks = (/** @type {number} */ index) => index === chosen ? [INK.blue, "#c4def0"] : ["#8793a3", "#e3e8ee"];

    // A name goes beside the train's tallest box that has room for it.
    /** @type {number[][]} */
    const taken = [];
    const names = shown.flatMap(({ name, index, times }) => {
      const half = textWidth(name, "bold 11px") / 2;
      const place = times.toSorted((one, other) => y(other[3]) - y(other[2]) - y(one[3]) + y(one[2]))
        .map(([block, , enters, leaves]) => [Math.max(x(block) + step / 2, left + half), (y(enters) + y(leaves)) / 2, half])
        .find(([px, py]) => py > top + 6 && py < top + height - 6 && taken.every(([ox, oy, other]) => Math.abs(px - ox) > half + other + 4 || Math.abs(py - oy) > 12));
      if (place) taken.push(place);
      return place ? [label(place[0], place[1], name, { "text-anchor": "middle", "font-size": 11, "font-weight": index === chosen ? "bold" : null, stroke: "#fff", "stroke-width": 3, "paint-order": "stroke", "pointer-events": "none" })] : [];
    });
    choice.value = String(chosen);
    picture.replaceChildren(
      label(14, 16, `${chart.unit} along the way of ${shortened(blocking.trains[chosen].name, 600)}${day}`, { "font-weight": "bold" }),
      ...timeTicks(from, to).flatMap(time => [line([[left, y(time)], [left + step * columns.length, y(time)]], INK.grid, 1), label(left - 6, y(time), signed(time), { "text-anchor": "end" })]),
      ...columns.filter((_, index) => index % Math.ceil(15 / step) === 0).map(block =>
        label(0, 0, withItsEnd(blocking.blocks[block]), { "font-size": 11, transform: `translate(${x(block) + step / 2} ${top - 8}) rotate(-55)` })),
      ...shown.flatMap(({ name, index, times }) => times.map(([block, reserved, enters, leaves, released]) => {
        const part = svg("g", { "data-tip": `${name} in ${blocking.blocks[block]}\nfrom ${signed(enters)} to ${signed(leaves)}\nblocked from ${signed(reserved)} to ${signed(released)}` },
          box(block, reserved, released, { fill: inks(index)[1], stroke: inks(index)[0], "stroke-width": 0.6 }), box(block, enters, leaves, { fill: inks(index)[0] }));
        part.addEventListener("click", () => show(index));
        return part;
      })),
      ...names,
      legend([["this train is in the block", sample(INK.blue, 12)], ["setup and release", sample("#c4def0", 12)], ["other trains; click one to follow it", sample("#8793a3", 12)]], top + height + 22, width));
  }

  show(0);
  return html("section", { "data-chart": "blocking" }, html("h2", {}, chart.title),
    html("div", { class: "bar tools" }, html("label", {}, "Train ", choice), html("span", { class: "push" }, exportButton(() => picture, "blocking times"))), picture);
}
