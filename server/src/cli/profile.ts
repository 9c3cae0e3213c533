import type { Command } from 'commander';
import type { OptionInput } from '../jobs/configuration';
import { readTextFile } from '../jobs/files';
import { runProfile } from '../jobs/profile';
import { PROFILE_OPTIONS } from '../jobs/profileOptions';
import type { Profile } from '../report/profile';
import {
  describeDoubt,
  formatShare,
  formatWeight,
  type Ranking,
  rankingsOf,
  SHARE_MEANING,
  totalsOf,
} from '../report/profileText';
import { addCommand, type CommonFlags, reportFailure } from './command';
import { alignColumns, count, describeWarning, toJson, wrapped } from './output';
import { withProgressBar } from './progress';

const MOST_ROWS = 15;
const BAR_WIDTH = 12;
const CODE_WIDTH = 48;

export function addProfileCommand(program: Command): void {
  const description = 'Rank lines, qubits and gate types by their share of the bias.';
  addCommand(program, 'profile <file>', description, PROFILE_OPTIONS).action(
    (path: string, flags: CommonFlags & OptionInput) =>
      reportFailure(path, flags, async () => {
        const job = { source: { text: readTextFile(path), path }, overrides: flags };
        const profile = await withProgressBar((onProgress) => runProfile(job, onProgress));
        process.stdout.write(flags.json ? toJson(profile) : describe(profile));
      }),
  );
}

function describe(profile: Profile): string {
  const { source, circuit, observable, options, warnings } = profile;
  const totals = totalsOf(profile);
  const rankings = rankingsOf(profile).filter(({ rows }) => rows.some(({ bias }) => bias !== 0));
  const notes = [rankings.length > 0 ? SHARE_MEANING : 'Every share is 0.', describeDoubt(profile)];
  const size = `${count(circuit.qubits, 'qubit')}, ${count(circuit.gates, 'gate')}`;
  return [
    [`${source.name}: ${size}, depth ${circuit.depth}`],
    alignColumns([
      ['Observable', `${observable.text} (${observable.description})`],
      ['Noise', String(options.noise)],
    ]),
    alignColumns([
      ['Ideal', totals.ideal],
      ['Noisy', totals.noisy],
      ['Bias', totals.bias],
      ['Sum of shares', totals.firstOrder],
      ['Higher orders', totals.higherOrders],
    ]),
    ...rankings.map(table),
    wrapped(notes.join(' ').trim()),
    warnings.map(describeWarning),
  ]
    .filter((block) => block.length > 0)
    .map((block) => `${block.join('\n')}\n`)
    .join('\n');
}

function table({ noun, rows }: Ranking): string[] {
  const shown = rows.filter(({ bias }) => bias !== 0).slice(0, MOST_ROWS);
  const numbers = alignColumns(
    [
      [noun, 'Gates', 'Share', 'Weight'],
      ...shown.map((row) => [
        row.label,
        String(row.gates),
        formatShare(row.bias),
        formatWeight(row.weight),
      ]),
    ],
    'right',
  );
  const lines = shown.map(({ weight, code = '' }, index) => {
    const bar = '█'.repeat(Math.round((BAR_WIDTH * weight) / shown[0].weight)).padEnd(BAR_WIDTH);
    const text = code.length > CODE_WIDTH ? `${code.slice(0, CODE_WIDTH - 1)}…` : code;
    return `${numbers[index + 1]}  ${bar}  ${text}`.trimEnd();
  });
  const rest = rows.slice(shown.length);
  const weight = rest.reduce((sum, row) => sum + row.weight, 0);
  const worth = weight > 0 ? `${formatWeight(weight)} of the weight` : 'no share';
  const more = rest.length > 0 ? [`--json lists ${rest.length} more, with ${worth}.`] : [];
  return [numbers[0], ...lines, ...more];
}
