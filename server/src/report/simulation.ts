import type { Figure } from './figure';
import type { Report } from './report';

/** The exact outcomes of a circuit, without noise and with it. It is plain JSON. */
export interface Simulation extends Pick<Report, SharedField> {
  readonly kind: 'simulation';
  /** What the digits of an outcome are. They are qubits when no declared bit is measured. */
  readonly reads: 'bits' | 'qubits';
  /** The registers read, in the order of the digits: the first declared is rightmost. */
  readonly registers: readonly string[];
  /** The likeliest first. Those that cannot occur are left out. */
  readonly outcomes: readonly Outcome[];
  /** All that can occur and are not listed. */
  readonly rest: OutcomeGroup;
  /** The total variation distance between the two distributions, over every outcome. */
  readonly distance: number;
  readonly figures: readonly Figure[];
}

type SharedField =
  'format' | 'version' | 'productVersion' | 'warnings' | 'circuit' | 'options' | 'engine';

interface Probabilities {
  readonly ideal: number;
  readonly noisy: number;
}

export interface Outcome extends Probabilities {
  /** As Qiskit prints the keys of counts: bit 0 rightmost, and a space between registers. */
  readonly bits: string;
}

export interface OutcomeGroup extends Probabilities {
  readonly count: number;
}
