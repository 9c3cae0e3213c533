import type { Command } from 'commander';
import { asText } from '../jobs/configuration';
import {
  EVALUATIONS_PER_INPUT,
  type OptimizeJob,
  readEvaluations,
  runOptimization,
} from '../jobs/optimize';
import { linearSpace } from '../numerics/vector';
import { formatEstimate, formatValue } from '../report/format';
import type { Optimization, OptimizationReport } from '../report/workflows';
import { flagReader, reportFailure } from './command';
import { alignColumns, count } from './output';
import {
  addWorkflowCommand,
  describeShots,
  freshRun,
  runWorkflow,
  type WorkflowFlags,
} from './workflow';

interface Flags extends WorkflowFlags, Pick<OptimizeJob, 'over' | 'maximize' | 'maxEvaluations'> {}

export function addOptimizeCommand(program: Command): void {
  addWorkflowCommand(program, 'optimize', 'Minimize the mitigated value over inputs.')
    .option(
      '--over <inputs>',
      'The inputs to vary, separated by commas. Default: all that are real numbers',
      (text, earlier: string[] = []) => [...earlier, ...text.split(/[\s,]+/u).filter(Boolean)],
    )
    .option('--maximize', 'Seek the highest value.')
    .option(
      '--max-evaluations <count>',
      `The most runs that the search may make. Default: ${EVALUATIONS_PER_INPUT} for each input`,
      flagReader(readEvaluations),
    )
    .action((path: string, flags: Flags) =>
      reportFailure(path, flags, async () => {
        const { over, maximize, maxEvaluations } = flags;
        await runWorkflow(
          path,
          flags,
          (job, onProgress) =>
            runOptimization({ ...job, over, maximize, maxEvaluations }, onProgress),
          describe,
        );
      }),
    );
}

const TRACE_ROWS = 10;

function describe(report: OptimizationReport): string[][] {
  const { optimization, mitigated, options } = report;
  const { goal, inputs, trace, totalShots } = optimization;
  return [
    [
      `The ${goal} for ${report.source.name}, after ${count(trace.length, 'evaluation')} with ${describeShots(totalShots, 'in all')}`,
    ],
    traceTable(optimization),
    freshRun(`at the ${goal}`, report),
    [
      `The ${goal} is ${formatEstimate(mitigated.value, mitigated.stderr)}, at`,
      ...alignColumns(Object.entries(inputs).map(([name, value]) => [`  ${name}`, String(value)])),
      'To keep the inputs, put this in the file:',
      `// noisefold.input: ${asText(options.input)}`,
    ],
  ];
}

/** Evenly spaced evaluations, from the first to the last. */
function traceTable({ inputs, trace }: Optimization): string[] {
  const indices = new Set(linearSpace(0, trace.length - 1, TRACE_ROWS).map(Math.round));
  const rows = [...indices].map((index) => [
    String(index + 1),
    formatEstimate(trace[index].value, trace[index].stderr),
    ...Object.values(trace[index].inputs).map((value) => formatValue(value, 0)),
  ]);
  return alignColumns([['Evaluation', 'Mitigated', ...Object.keys(inputs)], ...rows], 'right');
}
