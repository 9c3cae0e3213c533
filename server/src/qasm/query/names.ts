import { tokenize } from '../syntax/lexer';
import { type Broken, type Identifier, type Node, UNRESOLVED } from '../syntax/tree';
import { isOwn } from './libraries';
import { type AnalysedText, pathAt, remembering, spanAt, visitNodes } from './nodes';
import { scopeAt } from './scope';

/** Every name of the main file in order, those on half-typed lines included. */
export const namesIn = remembering((code: AnalysedText): readonly Identifier[] =>
  identifiersIn(code.analysis.program.statements, (broken) => guessNames(code, broken)),
);

/** The name that the offset is in or just after. */
export function nameAt(code: AnalysedText, offset: number): Identifier | undefined {
  const node = pathAt(code.analysis.program, offset).at(-1);
  if (node?.kind === 'broken') return spanAt(guessNames(code, node), offset);
  return node?.kind === 'identifier' ? node : undefined;
}

/** In the order of the text. */
export function identifiersIn(
  nodes: readonly Node[],
  guess: (broken: Broken) => Identifier[] = () => [],
): Identifier[] {
  const identifiers: Identifier[] = [];
  visitNodes(nodes, (node) => {
    if (node.kind === 'identifier') identifiers.push(node);
    else if (node.kind === 'broken') guess(node).forEach((name) => identifiers.push(name));
  });
  return identifiers.sort((a, b) => a.start - b.start);
}

/** A statement that declares nothing can only use the names in scope, however it goes on. */
function guessNames(code: AnalysedText, broken: Broken): Identifier[] {
  const { version, symbols } = code.analysis;
  const { tokens } = tokenize(code.source.text.slice(broken.start, broken.end), version);
  if (tokens.some(({ image }) => DECLARES.test(image))) return [];
  const { values, gates } = scopeAt(code, broken.start);
  const written = new Set(broken.names);
  return tokens.flatMap(({ image: name, startOffset }, index): Identifier | [] => {
    if (!written.has(name)) return [];
    const gate = gates.get(name) ?? symbols.findIndex((each) => each.name === name && !isOwn(each));
    const isCalled = index === 0 || ['@', ')'].includes(tokens[index - 1].image);
    const symbol = isCalled && gate !== UNRESOLVED ? gate : (values.get(name) ?? gate);
    const start = broken.start + startOffset;
    return { kind: 'identifier', name, symbol, start, end: start + name.length };
  });
}

const DECLARES =
  /^(?:\{|[qc]reg|gate|opaque|def|defcal|extern|let|for|qubit|bit|u?int|float|angle|complex|bool|duration|stretch)$/u;
