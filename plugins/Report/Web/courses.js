// As in Data/CourseData.cs.
const STEPS_PER_KM = 100;

const SOURCES = {
  openstreetmap: "From OpenStreetMap", shape: "From the feed's shapes", stated: "As stated in the scenario",
  guess: "Guessed from the timetable",
};

/** The places that a section leads through, from its first point to its second. @param {PackedSection} section @param {Place[]} points */
function unpackedCourse({ a, b, bends = "" }, points) {
  const course = [[points[a].x, points[a].y]];
  for (const [right, down] of numbersIn(bends, 2)) {
    const [x, y] = course[course.length - 1];
    course.push([x + right / STEPS_PER_KM, y + down / STEPS_PER_KM]);
  }
  return [...course, [points[b].x, points[b].y]];
}

/** The places along some points; straight where no section joins two. @param {RunData} data @param {number[]} points */
function courseThrough(data, points) {
  return points.slice(1).flatMap((to, place) => {
    const from = points[place];
    const section = sectionBetween(data, from, to);
    if (!section) return [from, to].map(point => [data.points[point].x, data.points[point].y]);
    return section.a === from ? section.course : section.course.toReversed();
  });
}

/** The box around all points and courses. @param {RunData} data @returns {Area} */
function networkArea(data) {
  const places = [...data.points.map(({ x, y }) => [x, y]), ...data.sections.flatMap(section => section.course)];
  const least = (/** @type {number} */ axis) => places.reduce((found, place) => Math.min(found, place[axis]), Infinity);
  const most = (/** @type {number} */ axis) => places.reduce((found, place) => Math.max(found, place[axis]), -Infinity);
  return { x: least(0), y: least(1), width: most(0) - least(0) || 1e-6, height: most(1) - least(1) || 1e-6 };
}

/** A course on the screen, without bends too close to see. @param {number[][]} course @param {(place: number[]) => number[]} project */
function projected(course, project) {
  /** @type {number[][]} */
  const shown = [];
  course.map(project).forEach(([x, y], index) => {
    const before = shown.at(-1);
    if (!before || index === course.length - 1 || Math.hypot(x - before[0], y - before[1]) >= 1.5) shown.push([x, y]);
  });
  return shown;
}

/** The place at a share of a course's length. @param {number[][]} course @param {number} share */
function placeAlong(course, share) {
  const lengths = course.slice(1).map(([x, y], index) => Math.hypot(x - course[index][0], y - course[index][1]));
  let rest = share * lengths.reduce((sum, length) => sum + length, 0);
  let leg = 0;
  while (leg < lengths.length - 1 && rest > lengths[leg]) rest -= lengths[leg++];
  const part = rest / (lengths[leg] || 1);
  return course[leg].map((start, axis) => start + (course[leg + 1][axis] - start) * part);
}

/**
 * The credit that the map's licence asks for, if any section is from it. It is part of the drawing, so that an export keeps it.
 * @param {RunData} data @param {number} right @param {number} y
 */
function mapCredit(data, right, y) {
  if (!data.sections.some(section => section.source === "openstreetmap")) return [];
  const text = label(right, y, "© OpenStreetMap contributors", { "text-anchor": "end", fill: INK.blue, "text-decoration": "underline" });
  return [svg("a", { href: "https://www.openstreetmap.org/copyright", target: "_blank", rel: "noreferrer" }, text)];
}
