// The common shapes of quick fixes.
import type { Fix } from './diagnostic';
import type { Span } from './syntax/tree';

export function replaceWith(text: string, { start, end }: Span): Fix {
  return { title: `Change to '${text}'`, edits: [{ start, end, text }] };
}

export function insertAt(text: string, offset: number): Fix {
  return { title: `Add '${text.trim()}'`, edits: [{ start: offset, end: offset, text }] };
}

export function remove(text: string, { start, end }: Span): Fix {
  return { title: `Remove '${text}'`, edits: [{ start, end, text: '' }] };
}

/** Puts a statement on a line of its own, with the line ending that the file has. */
export function insertLine(
  line: string,
  source: string,
  beside: Span,
  side: 'before' | 'after',
): Fix {
  const ending = /\r\n?|\n/.exec(source)?.[0] ?? '\n';
  return side === 'before'
    ? insertAt(line + ending, beside.start)
    : insertAt(ending + line, beside.end);
}

export function wrapIn(cast: string, { start, end }: Span): Fix {
  const edits = [...insertAt(`${cast}(`, start).edits, ...insertAt(')', end).edits];
  return { title: `Cast to ${cast}`, edits };
}

/** The sentence that ends a message about a wrong word, and the fix that goes with it. */
export function didYouMean(
  meant: string | undefined,
  span: Span,
  otherwise: string,
): { advice: string; fixes: Fix[] } {
  if (meant === undefined) return { advice: otherwise, fixes: [] };
  return { advice: `Did you mean '${meant}'?`, fixes: [replaceWith(meant, span)] };
}
