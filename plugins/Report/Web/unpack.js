/** A run as the views read it. @param {PackedRun} run @returns {RunData} */
function unpacked(run) {
  const profiles = run.packed.profiles.map(profile => numbersIn(profile, 5));
  const planned = run.packed.planned.map(train => unpackedTrain(train, profiles[train.profile]));
  const trains = run.packed.trains.map(train => typeof train === "number" ? planned[train] : unpackedTrain(train, profiles[train.profile]));
  const standing = run.hasResult ? trains : planned;
  const points = run.points.map(point => {
    const stays = numbersIn(point.stays, 3);
    let train = 0;
    let from = 0;
    /** @type {PlatformUse[]} */
    const uses = stays.map(([trainsOn, secondsOn, length], index) => {
      train += trainsOn;
      from += secondsOn;
      return [standing[train].id, from, length, point.tracks?.[index] ?? null];
    });
    return { ...point, uses };
  });
  const sections = run.sections.map(section => ({ ...section, course: unpackedCourse(section, points) }));
  const originals = new Map(planned.map(train => [train.id, train.id]));
  for (const train of trains) originals.set(train.id, originals.has(train.original) && run.hasResult ? train.original : train.id);
  return { ...run, planned, trains, points, sections, originals };
}

/** @param {PackedTrain} train @param {number[][]} profile @returns {Train} */
function unpackedTrain({ id, type, start, original = id, rerouted = false, windows = null }, profile) {
  let time = start;
  /** @type {Call[]} */
  const calls = profile.map(([point, run, dwell, mark, stops]) => {
    time += run + dwell;
    return [point, time - dwell, time, mark, stops];
  });
  return { id, type, original, rerouted, windows, calls };
}

/** @param {string} text numbers with blanks between them @param {number} size how many belong together */
function numbersIn(text, size) {
  const numbers = text ? text.split(" ").map(Number) : [];
  return Array.from({ length: numbers.length / size }, (_, index) => numbers.slice(index * size, (index + 1) * size));
}
