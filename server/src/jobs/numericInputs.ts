// The inputs that a sweep or an optimizer can vary.
import type { CircuitDocument } from './document';

export interface NumericInput {
  readonly name: string;
  /** An `int` or a `uint`, which can be swept but not optimized. */
  readonly isWhole: boolean;
}

/** In the order of declaration. */
export function numericInputs({ analysis }: CircuitDocument): NumericInput[] {
  return analysis.inputs.map(({ name }) => ({ name, isWhole: false }));
}
