import { valueFrom } from '../circuit/observable';
import type { ZneResult } from '../mitigation/conclude';
import { presentFit } from '../mitigation/presentFit';
import { type CircuitReport, REPORT_FORMAT, REPORT_VERSION } from '../report/report';
import type { Ideal } from './ideal';
import type { SetUp } from './setUp';
import type { Simulator } from './simulator';
import { PRODUCT_VERSION } from './version';

/** Data that were measured elsewhere have no simulator. */
export function zneReport(
  { observable, description }: Pick<SetUp, 'observable' | 'description'>,
  result: ZneResult,
  noiseless?: Ideal,
  simulator?: Pick<Simulator, 'engine' | 'choice'>,
): CircuitReport {
  const ideals = noiseless?.values;
  const ideal = ideals ? valueFrom(observable, ideals) : null;
  const { mitigated, fit, figures } = presentFit(result, ideal);
  return {
    format: REPORT_FORMAT,
    version: REPORT_VERSION,
    kind: 'zne',
    productVersion: PRODUCT_VERSION,
    ideal,
    ...(noiseless && noiseless.error > 0 && { idealError: noiseless.error }),
    unmitigated: result.unmitigated,
    mitigated,
    points: result.points,
    fit,
    terms: result.terms.map((term, index) => ({
      ...term,
      // Adding 0 turns −0, which JSON does not keep, into 0.
      ideal: ideals ? term.coefficient * ideals[index] + 0 : null,
    })),
    ...description,
    warnings: [...result.warnings, ...description.warnings],
    engine: simulator?.engine ?? null,
    ...(simulator && { engineChoice: simulator.choice }),
    figures,
    data: { ...result.record(), warnings: description.warnings },
  };
}
