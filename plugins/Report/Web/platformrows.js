/**
 * Gives each stay a row: that of its track, or else the first that is free.
 * @param {Stay[]} stays in the order of their starts @param {string[]} tracks @param {number} clearance
 * @param {number[]} worksStarts in order; those who stand there then get the first rows, since the last ones are drawn as shut
 */
function inRows(stays, tracks, clearance, worksStarts) {
  /** @type {number[]} */
  const freeFrom = [];
  /** @type {(Stay & { row: number })[]} */
  const placed = [];
  const ahead = tracks.length > 0 ? [] : [...worksStarts];
  let sinceEmpty = 0;
  for (const stay of stays) {
    while (ahead[0] <= stay.from) closeUp(ahead.splice(0, 1)[0]);
    if (freeFrom.every(time => time <= stay.from)) sinceEmpty = placed.length;
    const row = stay.track !== null ? tracks.indexOf(stay.track) : [...freeFrom, -Infinity].findIndex(time => time <= stay.from);
    freeFrom[row] = stay.from + stay.length + clearance;
    placed.push({ ...stay, row });
  }
  ahead.forEach(closeUp);
  return { placed, count: freeFrom.length };

  /** Rows only count, so two can change places with all that they have held since the station was empty. @param {number} time */
  function closeUp(time) {
    for (;;) {
      const free = freeFrom.findIndex(until => until <= time);
      const taken = freeFrom.findLastIndex(until => until > time);
      if (free < 0 || free > taken) return;
      [freeFrom[free], freeFrom[taken]] = [freeFrom[taken], freeFrom[free]];
      for (const stay of placed.slice(sinceEmpty)) stay.row = stay.row === free ? taken : stay.row === taken ? free : stay.row;
    }
  }
}
