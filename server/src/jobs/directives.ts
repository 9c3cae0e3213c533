import type { Span } from './diagnostics';

/** A comment of the form `// noisefold.name: value`. */
export interface Directive extends Span {
  readonly name: string;
  readonly nameSpan: Span;
  /** Undefined when the colon is missing. */
  readonly value: string | undefined;
  readonly valueSpan: Span;
}

export function findDirectives(comments: readonly (Span & { text: string })[]): Directive[] {
  return comments.flatMap(({ text, start, end }) => {
    const body = text.startsWith('/*') ? text.replace(/\*\/$/u, '') : text;
    const match = DIRECTIVE.exec(body.trimEnd());
    if (!match) return [];
    const [whole, lead, name, colon, value] = match;
    const nameStart = start + lead.length;
    return {
      start,
      end,
      name,
      nameSpan: { start: nameStart, end: nameStart + name.length },
      value: colon === undefined ? undefined : value,
      valueSpan: { start: start + whole.length - value.length, end: start + whole.length },
    };
  });
}

const DIRECTIVE = /^(\/[/*]+\s*noisefold\.)([\w-]*)\s*(:)?\s*(.*)$/isu;
