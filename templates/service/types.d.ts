// The shapes of the data that the page's scripts share. Only the type checker reads this file.

/** A spec as text. `null` is a key with no value, and `undefined` a key that is not there. */
type Tree = string | null | undefined | Tree[] | Block;
type Block = { [key: string]: Tree };
/** Items of a list count from 0. */
type Path = (string | number)[];

/** What goes with one entry of the spec, besides its value. */
interface Mark {
  /** Comments and layout, as they were read. */
  above?: string[];
  beside?: string;
  below?: string[];
  inline?: boolean;
  /** Its `null` is written out, and so takes away an inherited value, as a blank does not. */
  unset?: boolean;
  /** The form shows it, though it has no value. */
  offered?: boolean;
  /** The unit or the shape that was picked before there was a value. */
  unit?: string;
  shape?: string;
  /** Text that is typed, but not yet part of the spec. */
  draft?: string;
  /** Values that another choice has displaced, by the name of the choice that brings them back. */
  aside?: Block;
}

/** The bytes are held apart, by `id`. The rest is what the user has chosen in its panel. */
interface HeldFile {
  id: string;
  /** Of Markdown, which may name pictures, or of a file that may be included and name others. */
  text?: string;
  purpose?: string;
  /** Such as its sheet. */
  options?: Record<string, string>;
  /** The user wants to use it for one thing more. */
  again?: boolean;
}

/** A job never changes: each edit makes another, which shares all that is the same. */
interface Job {
  name: string;
  /** The spec as it was opened: the id of its bytes, and its tree. */
  source: string;
  opened: Block;
  tree: Block;
  /** By the JSON of a path. */
  marks: Record<string, Mark>;
  files: Record<string, HeldFile>;
}

/** A job as the service sends it. The files, with the spec among them, are in base 64. */
interface SentJob {
  name: string;
  tree: Block;
  marks: [Path, Mark][];
  files: Record<string, string>;
}

/** By key, what the included files give and the spec does not replace. */
type Included = Record<string, { value: Tree; typed: string; origin: string }>;

interface JobHistory {
  id: string;
  /** Each state, with the entry whose change led to it. */
  steps: { job: Job; path?: Path }[];
  at: number;
  /** When it was last kept, and by which load of the page. */
  keptAt?: number;
  keptBy?: string;
}

interface Problem {
  file?: string | null;
  line?: number | null;
  key?: string | null;
  message: string;
  mend: string;
}

/** The part of JSON Schema that the service uses. */
interface Schema {
  $ref?: string;
  $defs?: Record<string, Schema>;
  type?: string | string[];
  title?: string;
  description?: string;
  enum?: (string | number | boolean)[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  not?: Schema;
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
  required?: string[];
  pattern?: string;
  examples?: string[];
  minimum?: number;
  maximum?: number;
  maxLength?: number;
  /** The page's own: the key is the user's, and so stays in the spec while its box is empty. */
  keepsItsKey?: boolean;
}

/** One way to give a value. */
interface Shape extends Schema {
  name: string;
  /** A file's name alone may stand for this block. */
  bare?: boolean;
  /** The key that takes what was typed as one value or a list. */
  takes?: string;
}

interface Reads {
  keys: string[];
  needed: string[];
  either: string[][];
}

interface Fields {
  questions: { text: string; assessment: Block }[];
  types: Record<string, { title: string; curved: boolean }>;
  words: Record<string, string>;
  known: string[];
  usual: string[];
  /** By method, and then by type of flaw. */
  reads: Record<string, Record<string, Reads>>;
  /** By method, those with which a new job starts. */
  solutions: Record<string, string>;
}

interface Setup {
  schema: Schema;
  methods: Record<string, string>;
  examples: SentJob[];
  fields: Fields;
  thumbnails: Record<string, string>;
  /** By type of flaw, and then by side. */
  sketches: Record<string, Record<string, string>>;
  /** Each spelling of a side. */
  sides: Record<string, string>;
  cellKeys: string[];
  fileKeys: string[];
  /** For `confirmed` and `waivers`: each id that they take, in words. */
  named: Record<string, Record<string, string>>;
}

interface CaseRow {
  name: string;
  verdict: string;
  qualifiers: string[];
  /** Each with the number by which it sorts. */
  cells: [string, number | null][];
}

interface CaseTable {
  id: string;
  headings: { text: string; symbol?: string; unit?: string }[];
  rows: CaseRow[];
}

interface Answer {
  html: string;
  digest: string | null;
  hasSecondVolume: boolean;
  tables: CaseTable[];
  /** The keys that the cases give. */
  byCase: string[];
}

interface TableColumn {
  heading: string;
  /** What names this column and no other, and the words of the block that mean it. */
  address: string;
  names: string[];
  sample: string;
  use: string;
  /** `chosenBy` has the words of the block's filter that take the rows with this value. */
  values: { text: string; rows: number; noCrack: boolean; chosenBy: string[] }[] | null;
}

/** What the service makes of a table. */
interface TableReading {
  sheets: string[];
  purpose?: string;
  block?: Block;
  roles?: string[];
  columns: TableColumn[];
  findings: string[];
  problems: Problem[];
}

/** A part of a request: its field, its bytes and its file's name. */
type Part = [string, Blob, string];
