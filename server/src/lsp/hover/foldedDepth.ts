import { foldedDepths } from '../../jobs/fold';
import { remembering } from '../../qasm/query/nodes';
import { describeFailure } from '../../report/failure';
import { prose } from '../markdown';
import type { OpenFile } from '../workspace';

const TOO_LONG = '**Folded depth**: the circuit is too long to fold for a preview.';

/** A table of the circuit's size at each scale factor. */
export const foldedDepth = remembering((file: OpenFile): string => {
  try {
    const { scaling, rows } = foldedDepths(file, { settings: file.settings });
    if (!rows) return TOO_LONG;
    return [
      `**Folded depth** of the circuit, with \`${scaling}\` scaling`,
      '',
      // A hover's table has no padding of its own.
      '| Scale factor | &emsp;Achieved | &emsp;Depth | &emsp;Gates | &emsp;Two-qubit gates |',
      '| --: | --: | --: | --: | --: |',
      ...rows.map(
        ({ requested, scale, depth, gates, twoQubitGates }) =>
          `| ${requested} | ${Number(scale.toFixed(3))} | ${depth} | ${gates} | ${twoQubitGates} |`,
      ),
    ].join('\n');
  } catch (error) {
    return `**Folded depth** is unknown. ${prose(describeFailure(error).message)}`;
  }
});
