// What the page and its worker tell each other.

import type { Format, Report, TableOptions } from "sparsefactor";

export interface Job {
  source: string | Blob;
  options: TableOptions;
}

export interface Fault {
  message: string;
  position?: { line: number; column: number } | undefined;
}

export interface Solved extends Report {
  /** A table has only its own format, which stands as `plain`. */
  texts: Partial<Record<Format, string>> & { plain: string };
  /** The field, or the size of the table. */
  subject: string;
}

/** A table can have both an answer and faults. */
export interface Outcome {
  solved?: Solved;
  faults: Fault[];
}
