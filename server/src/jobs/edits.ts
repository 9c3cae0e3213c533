// Changes to a document's text, as quick fixes make them.
import type { Edit } from '../qasm/diagnostic';
import type { Span } from './diagnostics';
import type { CircuitDocument } from './document';
import type { OptionName } from './options';

/** Rewrites the option's directive, or adds one below the last directive or the preamble. */
export function setDirective(document: CircuitDocument, name: OptionName, value: string): Edit {
  const { source, directives, analysis } = document;
  const existing = directives.find((directive) => directive.name === name);
  if (existing) {
    return { start: existing.nameSpan.end, end: existing.valueSpan.end, text: `: ${value}` };
  }
  const line = `// noisefold.${name}: ${value}`;
  const { statements } = analysis.program;
  const bodyStart = statements.findIndex(({ kind }) => kind !== 'header' && kind !== 'include');
  const before =
    directives.at(-1) ?? statements[bodyStart < 0 ? statements.length - 1 : bodyStart - 1];
  const newline = lineEnding(source.text);
  if (!before) return { start: 0, end: 0, text: line + newline };
  // What follows on the same line must not end up inside the comment.
  const isLineEnd = /^[ \t]*(\r|\n|$)/u.test(source.text.slice(before.end, before.end + 200));
  return { start: before.end, end: before.end, text: newline + line + (isLineEnd ? '' : newline) };
}

/** Takes the line too, if nothing else is on it. */
export function removal({ source: { text } }: CircuitDocument, span: Span): Edit {
  let { start } = span;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  const rest = /^[ \t]*(\r\n?|\n|$)/u.exec(text.slice(span.end, span.end + 200));
  const isAlone = rest && (start === 0 || text[start - 1] === '\n' || text[start - 1] === '\r');
  return { start, end: span.end + (isAlone ? rest[0].length : 0), text: '' };
}

/** Adds a line at the end of the text. */
export function appendLine({ source: { text } }: CircuitDocument, line: string): Edit {
  const newline = lineEnding(text);
  const lead = /[\r\n]/u.test(text.slice(-1)) ? '' : newline;
  return { start: text.length, end: text.length, text: lead + line + newline };
}

function lineEnding(text: string): string {
  return /\r\n?|\n/u.exec(text)?.[0] ?? '\n';
}
