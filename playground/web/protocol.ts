// What passes between the page and the module. The Rust side is in `../src`.

export interface Program {
  text: string;
  dialect: string;
  interpreters: string[];
  input: string;
  definition: string;
  shows_steps: boolean;
  width: number;
}

export type Pair = [string, string];

export interface Focus {
  pair: Pair;
  form: number;
}

/** For each task, what goes with it and what comes back. */
export interface Tasks {
  catalogue: [object, Catalogue];
  compare: [{ program: Program }, Comparison];
  explain: [{ program: Program; focus: Focus }, Explanation];
}

/** It may come in place of any reply. */
export interface Refusal {
  refusal: string;
  marks: Mark[];
}

export interface Mark {
  from: number;
  to: number;
  message: string;
  in_definition: boolean;
}

export interface Catalogue {
  members: { name: string; rule: string; source: string; parent: string | null; definition: string }[];
  combinations: string[];
  orders: string[];
  examples: { name: string; group: string; text: string; dialect: string }[];
}

export interface Comparison {
  dialect: string;
  interpreters: string[];
  accepted: string[];
  outline: Outline | null;
  /** Laid out as for a terminal: a rejection, or the reductions of terms. */
  report: string | null;
  notes: string[];
  marks: Mark[];
}

export interface Outline {
  summary: string;
  rows: Row[];
  grid: Grid | null;
  remarks: string[];
}

export interface Row {
  form: number;
  line: number;
  source: string;
  groups: { interpreters: string[]; own: string | null; result: Result }[];
  parting: Pair | null;
}

export interface Grid {
  scopes: string[];
  /** Each heading, with an index into `answers` for each scope. */
  rows: [string, number[]][];
  answers: { letter: string | null; brief: string; result: Result }[];
}

export interface Result {
  output: string;
  answer: string;
  fails: boolean;
}

export interface Explanation {
  /** Of the form that is explained, if there are several. */
  line: number | null;
  cause: Cause | null;
  /** What `funarg explain --html` writes. */
  page: string;
}

export interface Cause {
  summary: string;
  isolated: boolean;
  sides: { interpreter: string; text: string; value: string | null }[];
  confirmation: string | null;
  advice: string | null;
}
