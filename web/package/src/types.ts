/** Text in any syntax that the command reads, or the bytes of a file in any encoding that it reads. */
export type Source = string | Uint8Array;

export type Format = "plain" | "mathematica" | "sympy" | "latex";

/** What is done to each entry of a table. */
export type Question = "factor" | "cancel" | "squareFree";

export interface Options {
  /** Such as `"Q"`, `"GF(7)"`, `"GF(2^4)"` or `"Q(i)"`. By default Q, unless the text names another. */
  field?: string;
  /** Such as `"a^2 + a + 1"`: it defines an extension and names its generator. */
  modulus?: string;
  /** The variables in their order. No other names then exist, so `2xy` is a product. */
  variables?: readonly string[];
  /** Makes a run repeatable. */
  seed?: number | bigint;
  /** Seconds after which reading, or solving, gives up. */
  timeout?: number;
}

export interface TableOptions extends Options {
  /** `"factor"` by default. */
  question?: Question;
  /** The heads of integrals to gather, besides those on left sides. */
  collect?: readonly string[];
}

/** What every answer says besides its value. */
export interface Report {
  /** `"proved"`, or a line that starts with `"probable"` and says more. */
  guarantee: string;
  /** The time of solving. */
  seconds: number;
  variables: string[];
  /** What was assumed in reading the text. Show them to the user. */
  notes: string[];
}

export interface Answer extends Report {
  field: string;
  /** The minimal polynomial of the field's generator, if it has one. */
  modulus: string | undefined;
  /** The whole answer as one expression. */
  toString(format?: Format): string;
}

export interface Factorization extends Answer {
  unit: string;
  /** Those of the denominator have negative multiplicities. */
  factors: { poly: string; multiplicity: bigint }[];
}

export interface Quotient extends Answer {
  numerator: string;
  denominator: string;
}

export interface Table extends Report {
  /** The table in its own frame. An entry that failed stands there as it was. */
  text: string;
  entries: number;
  failures: SparsefactorError[];
}

/** Why there is no answer. */
export class SparsefactorError extends Error {
  override readonly name = "SparsefactorError";

  constructor(
    message: string,
    readonly kind: "input" | "limit" | "timeout",
    /** Where the text is at fault, counted from 1 in lines and code points. */
    readonly position?: { line: number; column: number },
  ) {
    super(message);
  }
}
