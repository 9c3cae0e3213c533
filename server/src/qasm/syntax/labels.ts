// Qiskit exports whatever a gate was made from as its parameters, as in `pauli(XY)`,
// `initialize(+, r)` and `diagonal(1.0, 0.6-0.8j)`. The body that it writes never uses them.
import type { IToken } from 'chevrotain';
import type { Reporter } from '../reporter';
import { IMAGINARY } from './lexer';
import * as T from './tokens';

/** Puts zeros of the same length in the place of such labels, with one warning for each gate. */
export function blankLabels(text: string, tokens: IToken[], reporter: Reporter): IToken[] {
  if (!/\bgate\s+\w+\s*\(/.test(text) || !MAY_HAVE_LABEL.test(text)) return tokens;
  const labelsByGate = new Map<string, RegExp>();
  const warned = new Set<string>();
  const blanks = new Map<IToken, IToken | undefined>();
  for (let index = 0; index + 2 < tokens.length; index++) {
    if (tokens[index + 1].tokenType !== T.LeftParen) continue;
    const { image: name } = tokens[index];
    if (tokens[index - 1]?.tokenType === T.Gate) {
      const labels = labelsAllowed(tokens, index + 2);
      if (labels) labelsByGate.set(name, labels);
      continue;
    }
    const labels = labelsByGate.get(name);
    if (!labels) continue;
    for (const argument of argumentsAt(tokens, index + 2)) {
      const label = argument.map(({ image }) => image).join('');
      if (!labels.test(label)) continue;
      const span = { start: argument[0].startOffset, end: T.endOf(argument[argument.length - 1]) };
      for (const token of argument) blanks.set(token, undefined);
      const zeros = '0'.repeat(span.end - span.start);
      blanks.set(argument[0], T.tokenOf(T.NumberLiteral, span.start, zeros));
      if (warned.has(name)) continue;
      warned.add(name);
      const message = `'${label}' is no angle, so other tools may refuse it. It is ignored, since the body of ${name} uses none of its parameters.`;
      reporter.report('nonstandard-construct', message, span);
    }
  }
  if (blanks.size === 0) return tokens;
  return tokens.flatMap((token) => (blanks.has(token) ? (blanks.get(token) ?? []) : token));
}

/** Spares nearly every file the pass over its tokens. */
const MAY_HAVE_LABEL = /j\b|[(,]\s*(?:[IXYZ]+|[-+rl])\s*[,)]/;

const COMPLEX = new RegExp(String.raw`^\(?(?:-?[\d.]+(?:e[-+]\d+)?)?[-+]?${IMAGINARY}\)?$`);

/** In any other file than Qiskit's, `r` or `XY` is more likely a variable. */
const ANY_LABEL = new RegExp(`${COMPLEX.source}|^(?:[IXYZ]+|[-+rl])$`);

/** At the first parameter of a definition. Undefined if its body uses one. */
function labelsAllowed(tokens: readonly IToken[], first: number): RegExp | undefined {
  const formals = new Set(argumentsAt(tokens, first).map(([formal]) => formal?.image));
  let depth = 0;
  for (let index = first; index < tokens.length; index++) {
    const { tokenType, image } = tokens[index];
    if (tokenType === T.Gate || (depth > 0 && formals.has(image))) return undefined;
    if (tokenType === T.LeftBrace) depth++;
    if (tokenType === T.RightBrace && --depth <= 0) {
      return /^(?:param|_gate_p_)0$/.test(tokens[first].image) ? ANY_LABEL : COMPLEX;
    }
  }
  return undefined;
}

/** The tokens of each item of the list that starts here. None if it is not closed, or nests deeply. */
function argumentsAt(tokens: readonly IToken[], first: number): IToken[][] {
  const items: IToken[][] = [[]];
  let depth = 0;
  for (let index = first; index < tokens.length && depth <= DEEPEST_LIST; index++) {
    const { tokenType } = tokens[index];
    if (tokenType === T.Semicolon) break;
    if (tokenType === T.LeftParen) depth++;
    if (tokenType === T.RightParen && depth-- === 0) return items;
    if (tokenType === T.Comma && depth === 0) items.push([]);
    else items[items.length - 1].push(tokens[index]);
  }
  return [];
}

/** Keeps a file of unclosed brackets from being read once for each of them. */
const DEEPEST_LIST = 4;
