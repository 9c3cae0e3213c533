import { formatCount, formatScale } from './format';
import type { ReportPoint } from './report';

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

/** `Scale factor 2.333 (asked 2.5), 7 gates, depth 7`. */
export function describeFold(
  fold: Pick<ReportPoint, 'requested' | 'scale' | 'gates' | 'depth'>,
): string {
  const gates = `${formatCount(fold.gates)} ${fold.gates === 1 ? 'gate' : 'gates'}`;
  return `Scale factor ${formatScale(fold)}, ${gates}, depth ${formatCount(fold.depth)}`;
}
