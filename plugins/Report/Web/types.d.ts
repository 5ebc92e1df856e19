// What Data/ReportData.cs writes. Times are seconds, and points go by their number.

/** A train's id, when it takes the platform, for how long, and its track if it has one. */
type PlatformUse = [string, number, number, string | null];
/** Point, arrival, departure; the delay, or for a planned train 1 if the next leg is lost; and 1 if it stops for passengers. */
type Call = [number, number, number, number, number];

interface Place {
  id: string; name: string; x: number; y: number; platforms: number | null; open: number | null; possessed: boolean;
  canTurn: boolean;
  /** Null for a station. */
  kind: "junction" | "loop" | "waypoint" | null;
}
/** Its stays are three numbers each: a train's and its start, both counted from the stay before, and its length. */
interface PackedStation extends Place { stays: string; tracks: (string | null)[] | null }
interface Station extends Place { uses: PlatformUse[] }
interface PackedSection {
  a: number; b: number; km: number | null; seconds: number; tracks: number; open: number; slowed: number;
  planned: number; lost: number; rerouted: number;
  source?: "openstreetmap" | "shape" | "stated" | "guess";
  /** Two numbers to a bend: its steps right and down from the one before, or from point a. */
  bends?: string;
}
/** Its course has the places of both points, and those of its bends between. */
interface Section extends PackedSection { course: number[][] }
interface Possession { points: number[]; open: number | null; extraSeconds: number; times: StatedTimes | null }
/** A scenario's keys of these names; each is empty where it is left out. */
interface StatedTimes { from: string; until: string; days: string; daily: string }
interface Train { id: string; original: string; type: string; rerouted: boolean; calls: Call[]; windows: [number, number][] | null }
interface Turnaround { arriving: number; departing: number; shunted: boolean; wait: number }
interface Table { name: string; title: string; header: string[]; rows: string[][]; total: number }
interface Graph { rows: string[]; columns: string[]; nodes: [number, number, boolean][]; links: [number, number, string][] }
interface Heat { sections: [number, number, number][]; points: [number, number][] }
/** Each time is a block, and when it is reserved, entered, left and released. */
interface Blocking { blocks: string[]; trains: { name: string; times: number[][] }[] }
interface Chart { blocking: Blocking | null; graph: Graph | null; heat: Heat | null; title: string; unit: string; axis: string; stepped: boolean; bars: [string, number][]; lines: { name: string; points: [number, number][] }[] }

interface Figure { key: string; label: string; value: number }
interface Step { name: string; summary: string; outcome: string; figures: Figure[]; notes: string[]; tables: Table[]; charts: Chart[] }

interface PackedTrain {
  id: string; type: string; profile: number; start: number;
  original?: string; rerouted?: boolean; windows?: Train["windows"];
}
interface PackedTrains {
  /** Five numbers to a call: its point, the time from the call before, its dwell, and the last two numbers of a Call. */
  profiles: string[];
  planned: PackedTrain[];
  /** A number is that of a planned train, which runs as it is. */
  trains: (PackedTrain | number)[];
}

/** Of a dated plan, whose times count from its first midnight. */
interface Days {
  zone: string; from: number; until: number;
  /** Each setting of the clocks: from when, and what to add to a time to get the wall clock's seconds since 1970. */
  clocks: [number, number][];
  /** Each time that a possession is in force, in order. Null is an open end. */
  works: { possession: number; from: number | null; until: number | null }[];
  /** Trains that start within one of these have the plan of those that start so much earlier. */
  repeats: { from: number; until: number; since: number }[];
}

interface PackedRun {
  hasResult: boolean;
  /** What the scenario itself has, before any step. */
  input: { possessions: Possession[]; trains: string[] };
  period: number; clearance: number; maxDelay: number | null;
  days: Days | null;
  points: PackedStation[]; sections: PackedSection[]; possessions: Possession[];
  packed: PackedTrains; turnarounds: Turnaround[]; corridor: number[];
  /** What happens to each line; or before solving, the trains that the works hit, whose ids follow. */
  overview: Table | null; hit: string[];
  outcome: string[]; isChain: boolean; steps: Step[];
  /** Those that belong to no step. */
  notes: string[]; tables: Table[];
}

/** What unpack.js makes of it. */
interface RunData extends Omit<PackedRun, "points" | "sections"> {
  points: Station[]; sections: Section[]; planned: Train[]; trains: Train[];
  /** By the id of a planned train, and of each part of it. */
  originals: Map<string, string>;
}

/** One time that a possession is in force. If it has the plan of earlier works, the model is when those begin. */
interface Occasion { possession: Possession; from: number; until: number; when: string; model: number | null }
interface Stay { train: string; from: number; length: number; track: string | null }
interface Area { x: number; y: number; width: number; height: number }

/** Where a diagram puts times and places. */
interface Frame {
  x(time: number): number;
  /** Of a share of the corridor's length. */
  y(share: number): number;
  /** By how much to move what lasts from the one time to the other, for each time that it is drawn. */
  shifts(from: number, until: number): number[];
  axis(top: number, bottom: number): SVGElement[];
  buttons(): HTMLElement[];
  /** Draws anew, for another corridor. */
  reset(): void;
}

interface Overrule { train: string; decision: "turn" | "divert" | "cancel" | "keep"; at: number | null }
/** Why a train cannot be given a decision, each null if it may be; and the positions of the calls where it cannot turn. */
interface Limits { onDiverting: string | null; onKeeping: string | null; onPinning: string | null; closedCalls: number[] }
interface Edits { possessions: Possession[]; maxDelaySeconds: number | null; pins: string[]; overrules: Overrule[]; day: string | null }
interface StudioState {
  /** The first counts what was solved, and the second previews too. */
  run: number; view: number;
  running: boolean; seconds: number; best: number | null; bound: number | null; error: string | null;
}
interface Reports {
  current: PackedRun; previous: PackedRun | null; edits: Edits | null;
  /** The scenario's own decisions, until there are edits. */
  stated: Edits | null;
  isSolved: boolean; hasFeed: boolean; mayOverrule: boolean;
  /** That on which a new scenario was opened, unless its works decide the days. */
  day: string | null;
}

/** What the studio adds to the views. */
interface Hooks {
  onPlace?: (points: number[]) => void;
  onWorks?: (possession: Possession) => void;
  possessions?: () => Possession[];
  controlsFor?: (planned: Train) => HTMLElement[];
  /** Sizes the drawings, once they are on the page. */
  fit?: (map: NetworkMap, diagram: Diagram) => void;
}
interface Views { data: RunData; map: NetworkMap; diagram: Diagram; timeline: Timeline | null; tour: WorksTour | null; sheet: TrainSheet }

/** A stop as planned, as it now is, or both. An end of a train or of a part has only one time. */
interface StopTimes { point: number; planned: (number | null)[] | null; actual: (number | null)[] | null; passes: boolean }
/** Left, top, right and bottom. */
type Box = number[];

/** The part of a drawing in view: where it begins, as shares of the whole, and how much it is enlarged. */
interface View { x: number; y: number; zoom: number }

/** A value, its text, and whether it is offered only after the others. */
type Choice = [string, string, boolean?];
type Attributes = Record<string, string | number | boolean | null>;
type KeyActions = Record<string, (() => void) | undefined>;
type Child = Node | string;
