// Where in the text a finding about the circuit or its options belongs.
import type { Node, Statement } from '../../qasm/syntax/tree';
import { childrenOf } from '../../qasm/syntax/walk';
import type { Configuration } from '../configuration';
import type { Span } from '../diagnostics';
import type { CircuitDocument } from '../document';
import type { OptionName } from '../options';
import { findGiven } from '../resolveOptions';

/** The first of the options that a directive sets, or else the top of the file. */
export function placeOfOptions(
  document: CircuitDocument,
  configuration: Configuration,
  names: readonly OptionName[],
): Span {
  const directives = names.flatMap(
    (name) => findGiven(document, configuration, name).directive ?? [],
  );
  return directives[0]?.valueSpan ?? firstStatement(document);
}

/** The last gate call that starts on the line, or else the last statement that reaches it. */
export function placeOfLine(document: CircuitDocument, line: number | undefined): Span {
  const { lines } = document.analysis;
  const statements = line === undefined ? [] : statementsOnLine(document, line);
  const callsIn = (node: Node): Node[] => {
    if (lines.line(node.start) > line! || lines.line(node.end) < line!) return [];
    return node.kind === 'gateCall' ? [node] : childrenOf(node).flatMap(callsIn);
  };
  return statements.flatMap(callsIn).at(-1) ?? statements.at(-1) ?? firstStatement(document);
}

/** Those at the top level that reach the line. */
export function statementsOnLine({ analysis }: CircuitDocument, line: number): Statement[] {
  const { program, lines } = analysis;
  const { statements } = program;
  let first = 0;
  for (let high = statements.length; first < high;) {
    const middle = (first + high) >>> 1;
    if (lines.line(statements[middle].end) < line) first = middle + 1;
    else high = middle;
  }
  let end = first;
  while (end < statements.length && lines.line(statements[end].start) <= line) end++;
  return statements.slice(first, end);
}

function firstStatement({ analysis }: CircuitDocument): Span {
  return analysis.program.statements[0] ?? { start: 0, end: 0 };
}
