import { valueFrom } from '../circuit/observable';
import type { ZneResult } from '../mitigation/conclude';
import { presentFit } from '../mitigation/presentFit';
import { type CircuitReport, REPORT_FORMAT, REPORT_VERSION } from '../report/report';
import type { SetUp } from './setUp';
import { PRODUCT_VERSION } from './version';

/** `ideals` are the noiseless expectations of the terms' products, where they are known. */
export function zneReport(
  { observable, description }: Pick<SetUp, 'observable' | 'description'>,
  result: ZneResult,
  ideals: readonly number[] | undefined,
  engine: string | null,
): CircuitReport {
  const ideal = ideals ? valueFrom(observable, ideals) : null;
  const { mitigated, fit, figures } = presentFit(result, ideal);
  return {
    format: REPORT_FORMAT,
    version: REPORT_VERSION,
    kind: 'zne',
    productVersion: PRODUCT_VERSION,
    ideal,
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
    engine,
    figures,
    data: { ...result.record(), warnings: description.warnings },
  };
}
