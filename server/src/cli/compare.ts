import type { Command } from 'commander';
import { runComparison } from '../jobs/compare';
import { writeWinner } from '../jobs/winnerEdits';
import { formatEstimate, formatValue } from '../report/format';
import type { Comparison, ComparisonReport, Score } from '../report/workflows';
import { formatStrategy, shortlist } from '../report/workflowText';
import { reportFailure } from './command';
import { alignColumns, wrapped } from './output';
import {
  addWorkflowCommand,
  describeShots,
  freshRun,
  runWorkflow,
  type WorkflowFlags,
} from './workflow';

interface Flags extends WorkflowFlags {
  readonly write?: boolean;
}

export function addCompareCommand(program: Command): void {
  addWorkflowCommand(program, 'compare', 'Rank scalings and fits for a circuit at equal shots.')
    .option('--write', "Put the winner's directives into the file.")
    .action((path: string, flags: Flags) =>
      reportFailure(path, flags, async () => {
        const report = await runWorkflow(path, flags, runComparison, (each) =>
          describe(each, flags),
        );
        if (!flags.write) return;
        // The report is on standard output by now, so a failure adds no JSON to it.
        await reportFailure(path, {}, () => {
          writeWinner(path, report.source.text, report.comparison);
          console.error(`note: The winner's directives are in ${path}.`);
        });
      }),
    );
}

function describe(report: ComparisonReport, { write }: Flags): string[][] {
  const { comparison } = report;
  const { strategies, shots, verdict, directives } = comparison;
  return [
    [
      `${strategies.length} strategies for ${report.source.name}, with ${describeShots(shots, 'a sample')}`,
    ],
    ranking(comparison),
    leftOut(comparison),
    wrapped(verdict),
    freshRun('of the winner', report),
    [
      write
        ? "The winner's directives:"
        : 'To use the winner, add --write, or put this in the file:',
      ...Object.entries(directives).map(([name, value]) => `// noisefold.${name}: ${value}`),
    ],
  ];
}

function ranking(comparison: Comparison): string[] {
  const { strategies, unmitigated } = comparison;
  const shown = shortlist(comparison);
  const cells = ({ error, bias, intervalWidth, samples }: Score): string[] => [
    formatEstimate(error.value, error.stderr),
    formatEstimate(bias.value, bias.stderr),
    formatValue(intervalWidth, intervalWidth),
    String(samples),
  ];
  const rows = shown.map((strategy) => {
    const place = strategies.indexOf(strategy);
    const notes = [strategy.tied && place > 0 && 'tied', strategy.configured && 'configured'];
    return [
      String(place + 1),
      formatStrategy(strategy),
      ...cells(strategy),
      notes.filter(Boolean).join(', '),
    ];
  });
  const hidden = strategies.length - shown.length;
  return [
    ...alignColumns([
      ['Rank', 'Strategy', 'RMS error', 'Bias', 'Interval width', 'Samples'],
      ...rows,
      ['', 'unmitigated', ...cells(unmitigated)],
    ]),
    ...(hidden > 0 ? [`--json lists ${hidden} more.`] : []),
  ];
}

function leftOut({ skipped }: Comparison): string[] {
  const reasons = [...new Set(skipped.map(({ reason }) => reason))];
  return reasons.flatMap((reason) => {
    const names = skipped.filter((each) => each.reason === reason).map(({ name }) => name);
    return wrapped(`Left out: ${names.join('; ')}. ${reason}`);
  });
}
