import type { Command } from 'commander';
import { readExpression } from '../jobs/numericInputs';
import { DEFAULT_STEPS, readSteps, runSweep, type SweepJob } from '../jobs/sweep';
import { formatEstimate, formatIdeal, formatValue } from '../report/format';
import type { SweepReport } from '../report/workflows';
import { formatInputs } from '../report/workflowText';
import { flagReader, reportFailure } from './command';
import { alignColumns } from './output';
import {
  addWorkflowCommand,
  describeShots,
  freshRun,
  runWorkflow,
  type WorkflowFlags,
} from './workflow';

interface Flags extends WorkflowFlags, Pick<SweepJob, 'over' | 'from' | 'to' | 'steps'> {}

export function addSweepCommand(program: Command): void {
  const readEnd = flagReader((text) => String(readExpression(text)));
  addWorkflowCommand(program, 'sweep', 'Give ideal, noisy and mitigated values over an input.')
    .option('--over <input>', 'The input to vary. Default: the first that is a number')
    .option('--from <value>', 'Where to start: a number or an expression, as -pi/2.', readEnd)
    .option(
      '--to <value>',
      'Where to end. By default, a real input goes through one turn.',
      readEnd,
    )
    .option(
      '--steps <count>',
      `The number of points, with both ends. Default: ${DEFAULT_STEPS}`,
      flagReader(readSteps),
    )
    .action((path: string, flags: Flags) =>
      reportFailure(path, flags, async () => {
        const { over, from, to, steps } = flags;
        await runWorkflow(
          path,
          flags,
          (job, onProgress) => runSweep({ ...job, over, from, to, steps }, onProgress),
          describe,
        );
      }),
    );
}

function describe(report: SweepReport): string[][] {
  const { input, points, lowest, totalShots } = report.sweep;
  const rows = points.map(({ at, ideal, idealError, unmitigated, mitigated, warnings }, index) => [
    formatValue(at, 0),
    ideal === null ? '' : formatIdeal({ ideal, idealError }),
    formatEstimate(unmitigated.value, unmitigated.stderr),
    formatEstimate(mitigated.value, mitigated.stderr),
    mitigated.interval.map((end) => formatValue(end, mitigated.stderr)).join(' to '),
    [...(index === lowest ? ['lowest'] : []), ...warnings].join(', '),
  ]);
  return [
    [
      `${report.source.name} at ${points.length} values of ${input}, with ${describeShots(totalShots, 'in all')}`,
    ],
    alignColumns([[input, 'Ideal', 'Unmitigated', 'Mitigated', '95 % interval'], ...rows]),
    freshRun(`at the lowest point, ${formatInputs({ [input]: points[lowest].at })}`, report),
  ];
}
