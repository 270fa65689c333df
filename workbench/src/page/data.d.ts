// The data that `mod.rs` puts in a page. Frames go by their numbers, and the top level is 0.

interface Page {
  title: string;
  /** Each line's number and text. */
  lines: [number, string][];
  sides: Side[];
  /** For each position of the slider, the index of each side's step. */
  rows: number[][];
  parting: number | null;
  cause: { summary: string; isolated: boolean; remarks: string; sides: { text: string; value: string | null }[] } | null;
  question: Question | null;
  asksFirst: boolean;
}

interface Question {
  form: string;
  /** Otherwise its value is asked for. */
  prints: boolean;
  answers: { accepted: string[]; shown: string }[];
}

/** The first index into `lines` and its column, then the last and the column after the end. */
type Mark = [number, number, number, number];

interface Side {
  name: string;
  rule: string;
  result: string | null;
  steps: Step[];
  /** One for each step. */
  marks: (Mark | null)[];
  /** Each look that these have had. Steps refer to them by index. */
  frames: Frame[];
  heaps: Heap[];
  pending: Pending[];
  omittedBefore: number;
  omitsAfter: boolean;
}

interface Step {
  text: string;
  whole: View;
  /** If that is large, the part of it that matters. */
  focus: View | null;
  pending: number;
  current: number;
  path: number[];
  binding: string | null;
  changes: boolean;
  fails: boolean;
  output: string;
}

interface View {
  frames: number[];
  heap: number;
  partial: boolean;
}

interface Pending {
  /** With no `after` there is no hole. */
  contexts: { before: string; after: string | null; place: string }[];
  more: number;
}

type Point = [number, number];

/** The last string of each entry is its ink. */
interface Heap {
  size: Point;
  patches: [Point, Point, string][];
  paths: [string, string][];
  labels: [Point, string, string][];
  /** For each tag, the height at which a pointer comes in. */
  entrances: [number, number][];
}

interface Frame {
  id: number;
  title: string;
  /** Where a lookup goes on, and whether that is by the dynamic rule. */
  link: [number, boolean] | null;
  bindings: Binding[];
  more: number;
}

interface Binding {
  id: string;
  name: string;
  state: "plain" | "latest" | "hidden" | "ended";
  /** Empty if the value is just its one object. */
  value: string | null;
  tag: number | null;
  remark: string | null;
  objects: Thing[];
}

/** A procedure or a suspension. */
interface Thing {
  suspension: boolean;
  heading: string;
  body: string;
  facts: string;
  keeps: number | null;
}

interface Arrow {
  from: HTMLElement;
  to: HTMLElement;
  classes: string;
}
