import type { Command } from 'commander';
import type { OptionInput } from '../jobs/configuration';
import { ELSEWHERE_OPTIONS } from '../jobs/elsewhere/setUp';
import { readTextFile } from '../jobs/files';
import { writePlan } from '../jobs/plan';
import { formatCount, formatValue } from '../report/format';
import type { PlanSummary } from '../report/plan';
import { addCommand, type CommonFlags, reportFailure } from './command';
import { alignColumns, count, describeWarning, toJson } from './output';
import { withProgressBar } from './progress';

interface Flags extends CommonFlags, OptionInput {
  readonly out: string;
}

export function addPlanCommand(program: Command): void {
  const description = 'Write the scaled circuits to run elsewhere, for collect to finish.';
  addCommand(program, 'plan <file>', description, ELSEWHERE_OPTIONS)
    .requiredOption('--out <folder>', 'Where to write the circuits and their manifest.')
    .action((path: string, flags: Flags) =>
      reportFailure(path, flags, async () => {
        const source = { text: readTextFile(path), path };
        const job = { source, overrides: flags, folder: flags.out };
        const plan = await withProgressBar((onProgress) => writePlan(job, onProgress));
        process.stdout.write(flags.json ? toJson(plan) : describe(plan));
      }),
    );
}

const MOST_ROWS = 20;

function describe({ folder, manifest, note, shots, circuits, warnings }: PlanSummary): string {
  const rows = circuits
    .slice(0, MOST_ROWS)
    .map((each) => [each.file, formatValue(each.scale, 0), String(each.shots), each.basis]);
  const hidden = circuits.length - rows.length;
  const argument = /^[\w./\\:-]+$/u.test(folder) ? folder : `"${folder}"`;
  return [
    `Wrote ${count(circuits.length, 'circuit')} to ${folder}, for ${formatCount(shots)} shots in all.`,
    '',
    ...alignColumns([['File', 'Scale', 'Shots', 'Basis'], ...rows]),
    ...(hidden > 0 ? [`${manifest} lists ${hidden} more.`] : []),
    '',
    ...warnings.map(describeWarning),
    `Run them as ${note} says, and then: noisefold collect ${argument}`,
    '',
  ].join('\n');
}
