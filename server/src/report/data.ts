// What a report keeps so that it can be fitted again. Users store it, so it only grows.
import type { Probe } from '../circuit/executor';
import type { Observable } from '../circuit/observable';

export type ReportData = TermsData | ValuesData;

interface DataBase {
  /** Whether the scale factors were chosen from the results, as `adaptive-exp` does. */
  readonly adaptive: boolean;
  /** Those that hold for any fit. */
  readonly warnings: readonly { readonly code: string; readonly message: string }[];
}

/** Measurements of an observable whose terms are known. */
export interface TermsData extends DataBase {
  readonly type: 'terms';
  readonly observable: Observable;
  /** The terms, by index, that each basis measures. */
  readonly groups: readonly {
    readonly probes: readonly Probe[];
    readonly members: readonly number[];
  }[];
  /** For each point, and then for the plain circuit if no point has the factor 1. */
  readonly levels: readonly LevelData[];
  /** The circuit as a plan recorded it. Otherwise it is that of the source. */
  readonly qasm?: string;
}

export type LevelData = Measured & {
  /** For each term's product, how far truncation may have moved it. Only propagation has it. */
  readonly truncation?: readonly number[];
  /** The largest weight that one trajectory has, where many shots or values share each. */
  readonly grain?: number;
};

type Measured =
  /** For each draw, the expectation of each term's product. */
  | { readonly values: readonly (readonly number[])[] }
  /** For each draw, for each group. */
  | { readonly samples: readonly (readonly Sample[])[] }
  | { readonly termSamples: readonly (readonly TermSample[])[] };

/** Shots that were drawn for each term of a group apart, by an engine that has no outcomes. */
export interface TermSample {
  readonly shots: number;
  /** For each member, how many gave 1. The others gave −1, or 0 for a product of projectors. */
  readonly ones: readonly number[];
}

/** Lists, since an object would reorder keys such as `10`, and with them the rounding of sums. */
export interface Sample {
  /** One digit for each probe of the group. The first probe is rightmost. */
  readonly outcomes: readonly string[];
  readonly counts: readonly number[];
}

/** Values that came from a table or an executor. They are those of the report's points. */
export interface ValuesData extends DataBase {
  readonly type: 'values';
  /** For each point, its error as given. Null where it came without one. */
  readonly errors: readonly (number | null)[];
  /** The value at factor 1, where that was measured but is no point. */
  readonly plain?: { readonly value: number; readonly stderr: number | null };
}
