import type { CodeLens, Command } from 'vscode-languageserver';
import type { Span } from '../jobs/diagnostics';
import { lensAnchor } from '../qasm/subject';
import { observableChoices } from './observableChoice';
import { COMMANDS, type RunChoices } from './protocol';
import { type OpenFile, rangeOf } from './workspace';

/**
 * A file that cannot be run has them too: a click says why. `resultOf` gives the latest result of an
 * observable directive, by its index.
 */
export function codeLenses(
  file: OpenFile,
  resultOf: (index: number) => string | undefined,
): CodeLens[] {
  const { uri } = file.text;
  const isLibrary = uri.toLowerCase().endsWith('.inc');
  if (isLibrary || file.analysis.program.statements.length === 0) return [];

  const header = lensAnchor(file.analysis);
  const onHeader = (title: string, command: string): CodeLens =>
    lensAt(file, header, { title, command, arguments: [uri] });
  const mitigate = (index: number): string => {
    const result = resultOf(index);
    return result === undefined ? 'Mitigate' : `Mitigate: ${result}`;
  };
  const onDirectives = observableChoices(file.directives).flatMap(({ directive, choice }) => {
    const lens = (verb: string, command: string, title = verb): CodeLens =>
      lensAt(file, directive, {
        title,
        tooltip: `${verb} ${choice.text}`,
        command,
        arguments: [uri, { observable: choice } satisfies RunChoices<'mitigate' | 'profile'>],
      });
    return [
      lens('Mitigate', COMMANDS.mitigate, mitigate(choice.index)),
      lens('Profile', COMMANDS.profile),
    ];
  });
  const withoutDirective = [
    onHeader(mitigate(0), COMMANDS.mitigate),
    onHeader('Profile', COMMANDS.profile),
  ];
  const types = inputTypes(file);
  const hasReal = types.has('float') || types.has('angle');
  const hasNumber = hasReal || types.has('int') || types.has('uint');
  return [
    ...(onDirectives.length > 0 ? onDirectives : withoutDirective),
    onHeader('Simulate', COMMANDS.simulate),
    onHeader('Show folded circuit', COMMANDS.showFolded),
    ...(hasNumber ? [onHeader('Sweep', COMMANDS.sweep)] : []),
    ...(hasReal ? [onHeader('Optimize', COMMANDS.optimize)] : []),
  ];
}

/** Of an array, the type of its elements. `numericInputs` reads values too, too slowly for typing. */
function inputTypes({ analysis: { inputs, symbols } }: OpenFile): Set<string> {
  const names = new Set(inputs.map(({ name }) => name));
  const types = symbols.flatMap((symbol) =>
    names.has(symbol.name) && symbol.kind === 'variable' ? (symbol.valueType ?? []) : [],
  );
  return new Set(types.map((type) => (type.name === 'array' ? type.element : type).name));
}

function lensAt(file: OpenFile, span: Span, command: Command): CodeLens {
  const { start } = rangeOf(file, span);
  return { range: { start, end: start }, command };
}
