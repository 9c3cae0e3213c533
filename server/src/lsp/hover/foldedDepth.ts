import { foldedDepths } from '../../jobs/fold';
import { remembering } from '../../qasm/query/nodes';
import { describeFailure } from '../../report/failure';
import { prose } from '../markdown';
import type { OpenFile } from '../workspace';

/** A table of the circuit's size at each scale factor. */
export const foldedDepth = remembering((file: OpenFile): string => {
  try {
    const { scaling, rows } = foldedDepths(file, { settings: file.settings });
    if (!rows) return '**Folded depth**: the circuit is too long to fold for a preview.';
    return [
      `**Folded depth** of the circuit, with \`${scaling}\` scaling`,
      '',
      '| Scale factor | Achieved | Depth | Gates | Two-qubit gates |',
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
