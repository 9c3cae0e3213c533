import { type Hover, MarkupKind, type Position } from 'vscode-languageserver';
import { describeFailure } from '../report/failure';
import { foldedDepths } from '../jobs/fold';
import type { OptionInput } from '../jobs/configuration';
import { subjectAt } from '../qasm/subject';
import { type OpenFile, rangeOf } from './workspace';

export function hover(file: OpenFile, position: Position, settings: OptionInput): Hover | null {
  const subject = subjectAt(file.analysis, file.text.offsetAt(position));
  if (!subject || !file.analysis.circuit) return null;
  return {
    range: rangeOf(file, subject),
    contents: { kind: MarkupKind.Markdown, value: foldedDepth(file, settings) },
  };
}

function foldedDepth(file: OpenFile, settings: OptionInput): string {
  try {
    const { scaling, rows } = foldedDepths(file, { settings });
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
    return `**Folded depth** is unknown. ${escapeMarkdown(describeFailure(error).message)}`;
  }
}

function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>|&]/gu, '\\$&');
}
