// What Data/ReportData.cs writes. Times are seconds, and points go by their number.

/** A train's id, when it takes the platform, for how long, and its track if it has one. */
type PlatformUse = [string, number, number, string | null];
/** Point, arrival, departure, and then the delay, or for a planned train 1 if the next leg is lost. */
type Call = [number, number, number, number];

interface Station { id: string; name: string; x: number; y: number; platforms: number | null; open: number | null; possessed: boolean; uses: PlatformUse[] }
interface Section { a: number; b: number; km: number | null; seconds: number; tracks: number; open: number; slowed: number; planned: number; lost: number; rerouted: number }
interface Possession { points: number[]; open: number | null; extraSeconds: number }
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

interface RunData {
  hasResult: boolean;
  /** What the scenario itself has, before any step. */
  input: { possessions: Possession[]; trains: string[] };
  period: number; clearance: number; maxDelay: number | null;
  points: Station[]; sections: Section[]; possessions: Possession[];
  planned: Train[]; trains: Train[]; turnarounds: Turnaround[]; corridor: number[];
  outcome: string[]; isChain: boolean; steps: Step[];
  /** Those that belong to no step. */
  notes: string[]; tables: Table[];
}

interface Edits { possessions: Possession[]; maxDelaySeconds: number | null; pins: string[] }
interface StudioState { run: number; running: boolean; seconds: number; best: number | null; bound: number | null; error: string | null }

/** What a page does when something is clicked. */
interface Hooks { onPlace?: (points: number[]) => void; onTrain?: (train: Train) => void; possessions?: () => Possession[] }

/** The part of a drawing in view: where it begins, as shares of the whole, and how much it is enlarged. */
interface View { x: number; y: number; zoom: number }

type Attributes = Record<string, string | number | boolean | null>;
type Child = Node | string;
