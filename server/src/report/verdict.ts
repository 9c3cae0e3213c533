import type { Estimate, MitigatedEstimate, ReportWarning } from './report';

/** All that a verdict may rest on. The ideal value is left out, since hardware has none. */
export interface Evidence {
  readonly mitigated: MitigatedEstimate;
  readonly unmitigated: Estimate;
  readonly warnings: readonly ReportWarning[];
  /** The points that were left out of the fit. */
  readonly dropped?: readonly number[];
}

/** The sentence for each warning that bears on trust. The gravest is first, and wins. */
const BY_WARNING: Readonly<Record<string, string>> = {
  'no-signal': 'Do not rely on this estimate: the points hold too little signal to extrapolate.',
  'out-of-range': 'Do not rely on this estimate: the observable cannot take such a value.',
  'too-few-points': 'Do not rely on this estimate: too few scale factors differ for its fit.',
  'unknown-errors': 'Do not rely on the interval: the errors of the points are unknown.',
  'fit-failed': 'Rely on the interval rather than the value: the fit that was asked for failed.',
  'model-mismatch':
    'Rely on the interval rather than the value: the fit ends where no decay through the points does.',
  'ill-conditioned':
    'Rely on the interval rather than the value: the fit greatly amplifies the noise of the points.',
  'coherent-noise':
    'Rely on the interval rather than the value: folding does not scale coherent errors.',
  'unscaled-noise': 'Expect some bias to remain: part of the noise was not scaled.',
  'uneven-folding':
    'The estimate holds only if the gates that were folded are as noisy as the others.',
  'no-noise-effect':
    'The points show no clear trend, so the estimate is no surer than the unmitigated value.',
};

/** How far to trust an estimate, in one sentence. */
export function verdictOf(evidence: Evidence): string {
  const codes = evidence.warnings.map(({ code }) => code);
  const gravest = Object.keys(BY_WARNING).find((code) => codes.includes(code));
  const isChosen = (evidence.dropped?.length ?? 0) > 0;
  const sentence = gravest ? BY_WARNING[gravest] : correctionVerdict(evidence, codes);
  const provisos = [
    ...(codes.includes('unscaled-readout') ? ['readout errors'] : []),
    ...(isChosen ? ['your choice of points'] : []),
  ];
  if (provisos.length === 0) return sentence;
  return `${sentence.slice(0, -1)}; the interval does not allow for ${provisos.join(' or ')}.`;
}

function correctionVerdict({ mitigated, unmitigated }: Evidence, codes: readonly string[]): string {
  const [low, high] = mitigated.interval;
  if (low <= unmitigated.value && unmitigated.value <= high) {
    return 'The interval includes the unmitigated value, so the data do not show that mitigation helped.';
  }
  if (high - low > Math.abs(mitigated.value - unmitigated.value)) {
    return 'The direction of the correction is clear, but its size is not: the interval is wider than the correction.';
  }
  const finding = 'The correction is larger than the whole interval';
  return codes.length === 0
    ? `${finding}, and no check found a reason to doubt it.`
    : `${finding}, but read the ${codes.length === 1 ? 'warning' : 'warnings'} before you use it.`;
}
