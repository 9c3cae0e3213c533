// ZNE through an executor that gives counts, from which the observable is read here.
import type { Counts } from '../../circuit/executor';
import { concludeZne, quantityOf } from '../../mitigation/conclude';
import { groupTerms } from '../../mitigation/grouping';
import { planShots } from '../../mitigation/shotPlan';
import { pointsOf } from '../../mitigation/tally';
import { exactTally, sampledTally, type Tally } from '../../mitigation/tally';
import type { Report } from '../../report/report';
import { readCounts } from '../elsewhere/counts';
import { measuredCircuit, UNSCALED_READOUT } from '../elsewhere/measured';
import { requireCounted, setUpElsewhere } from '../elsewhere/setUp';
import type { MitigateJob } from '../setUp';
import { zneReport } from '../zneReport';
import { badResult, type Call } from './calls';
import { measureInTurn, type Reading } from './schedule';

export async function mitigateCounts(job: MitigateJob, call: Call): Promise<Report> {
  const run = await setUpElsewhere(job);
  const { circuit, observable, options, version } = run;
  requireCounted(options.shots);
  const { terms } = observable;
  const groups = groupTerms(terms);
  const reading: Reading<Tally> = {
    split: (levels, fitted, shots) => planShots({ levels, fitted, observable, shots }),
    async measure({ circuits, scale }, shots, fractionAt) {
      if (terms.length === 0) return exactTally(terms, [[]]);
      const draws = circuits.map((): Counts[] => []);
      for (const [draw, scaled] of circuits.entries()) {
        for (const [group, { probes }] of groups.entries()) {
          const measured = measuredCircuit(scaled, probes, version);
          const fraction = fractionAt((draw + group / groups.length) / circuits.length);
          const result = await call(measured.qasm, shots[draw][group], scale, fraction);
          const counts = readCounts(result, measured);
          if (typeof counts === 'string') throw badResult(scale, `${counts}. ${ADVICE}`);
          draws[draw].push(counts);
        }
      }
      return sampledTally(terms, groups, draws);
    },
    pointOf: (level, tally) => pointsOf([level], [tally], observable)[0],
  };
  const quantity = quantityOf(observable, options.asymptote);
  const { results, ...measured } = await measureInTurn(circuit, options, quantity, reading);
  const result = concludeZne({ circuit, observable }, options, { ...measured, tallies: results });
  const warnings = [...(terms.length > 0 ? [UNSCALED_READOUT] : []), ...run.description.warnings];
  const description = { ...run.description, warnings };
  return zneReport({ observable, description }, result);
}

const ADVICE = 'With the option observable, an executor returns the counts of the circuit it gets.';
