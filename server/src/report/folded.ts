import { formatCount, formatScale } from './format';
import type { CircuitPoint } from './report';

/** A scale factor to offer. */
export interface FoldChoice {
  readonly requested: number;
  /** Absent when the circuit is too long to fold for a preview. */
  readonly description?: string;
}

export interface FoldedView {
  /** OpenQASM, under a comment that gives the achieved factor and the size. */
  readonly text: string;
}

type Fold = Pick<CircuitPoint, 'requested' | 'scale' | 'gates' | 'depth'>;

/** `Scale factor 2.333 (asked 2.5), 7 gates, depth 7`. */
export function describeFold(fold: Fold): string {
  return `Scale factor ${formatScale(fold)}, ${sizeOf(fold)}`;
}

/** The same for a list that already shows the factor asked for: `achieves 2.333, 7 gates, …`. */
export function describeChoice(fold: Fold): string {
  const achieved = formatScale({ ...fold, requested: fold.scale });
  return achieved === formatScale(fold) ? sizeOf(fold) : `achieves ${achieved}, ${sizeOf(fold)}`;
}

function sizeOf({ gates, depth }: Fold): string {
  return `${formatCount(gates)} ${gates === 1 ? 'gate' : 'gates'}, depth ${formatCount(depth)}`;
}
