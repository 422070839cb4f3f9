// What the server sends and takes. The records in ../Views and ../Editing/Command.cs say what each field means.

export interface Board {
  stamp: string;
  revision: number;
  scenarios: string[];
  shown: number;
  step?: Step;
  redo?: string;
  search?: { title: string; news?: string; seconds: number; limit?: number };
  fault?: string;
  offer?: { title: string; lines: string[]; options: Step[] };
  reading?: Reading;
  plan?: PlanData;
}

export interface Step { id: string; title: string; lines: string[] }

export interface Figure { label: string; text: string }

export interface PlanData {
  id: string;
  name: string;
  chart: Chart;
  orders: Order[];
  figures: Figure[];
  verdict: string;
  warnings: string[];
  breaches: { message: string; job?: string; position?: number }[];
  away: Figure[];
  centres: string[];
  products: string[];
  hasRecipe: boolean;
}

export interface Order {
  id: string; labels: string[]; end: number; due?: number; lateBy?: string; lateInAnyPlanBy?: string; parts?: number[];
}

/** Starts and ends in turn. */
export type Spans = number[];

export interface Chart {
  span: Spans;
  opening: Spans;
  folds: Spans;
  bars: Bar[];
  clock?: Clock;
  now?: number;
  machines: string[];
  machineLanes: Lane[];
  personLanes: Lane[];
}

export interface Clock { start: number; unit: number; changes: [time: number, ahead: number][] }

export interface Lane { name: string; machine?: number; bars: number[]; held?: Spans; closed: Spans }

export interface Bar {
  machine: number;
  position: number;
  start: number;
  end: number;
  job?: number;
  number?: string;
  name?: string;
  pieces?: Spans;
  setup?: Spans;
  who?: string[];
  can?: number[];
  pin?: { machine: string; start?: number; person?: string };
  occurrence?: number;
  window?: Spans;
  fixed?: string;
  moved?: boolean;
}

export interface OrderDetails { labels: Figure[]; cause: string; steps: Way[][] }

export interface Way { machine: string; duration: string; people: string[] }

export interface Load { starts: number[]; rows: { name: string; shares: (number | null)[] }[]; isCut: boolean }

export interface Comparison {
  columns: { name: string; steps: string[]; figures: Figure[] }[];
  orders: { id: string; fates: string[] }[];
  moreOrders: number;
}

export interface Reading {
  files: string[];
  tables: Table[];
  questions: Question[];
  answers: string[];
  unused: string[];
  byRecipe: boolean;
  isSettled: boolean;
  fault?: string;
  shop?: { counts: string; start?: string; order: string; terms: Figure[]; steps: Figure[]; warnings: string[] };
  sequel?: { from: string; now?: string; replaced: string[] };
}

export interface Question { text: string; openFlag?: string; choices: Choice[] }

export interface Choice { text: string; flags: string[]; fault?: string }

export interface Table { name: string; kind: string; rows: number; roles: string[]; columns: Column[] }

export interface Column { header: string; reference: string; role: string; isChosen: boolean; note: string }

export interface Reply { revision: number; refusal?: string; instead?: { text: string; command: Command } }

export interface OrderForm {
  id: string;
  product?: string;
  quantity?: number;
  like?: string;
  due?: string;
  weight: number;
}

export type Command =
  | { type: "move"; job: string; position: number; machine: string; start?: string; person?: string }
  | { type: "unpin"; job: string; position: number }
  | { type: "moveTask"; machine: string; task: number; start: string; occurrence?: number }
  | { type: "unpinTask"; machine: string; task: number }
  | { type: "report"; job: string; position: number; status: string; start?: string; end?: string }
  | { type: "away"; name: string; from: string; to: string; movesRunning: boolean }
  | { type: "overtime"; names: string[]; from: string; to: string }
  | { type: "setDue"; job: string; due?: string }
  | { type: "setNow"; now: string }
  | { type: "addOrder"; order: OrderForm }
  | { type: "promise"; job?: string; order?: OrderForm }
  | { type: "improve"; seconds?: number }
  | { type: "apply"; step: string }
  | { type: "back" | "newScenario" | "showScenario" | "adoptScenario" | "deleteScenario"; name: string }
  | { type: "answer"; text: string; flags: string[] }
  | { type: "withdraw"; index: number }
  | { type: "setRole"; column: string; role?: string }
  | { type: "accept"; goesOn: boolean; now?: string }
  | { type: "advise" | "stop" | "undo" | "redo" | "dismiss" | "openExample" | "guessAfresh" | "discard" };
