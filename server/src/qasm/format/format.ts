// The formatter decides only what stands in the gaps between tokens and comments. It never prints
// a token, so it cannot lose or change one.
import type { IToken } from 'chevrotain';
import { applyEdits, type Diagnostic, type Edit } from '../diagnostic';
import { Reporter } from '../reporter';
import { tokenize } from '../syntax/lexer';
import { parse } from '../syntax/parse';
import type { Comment } from '../syntax/tree';
import { versionOf } from '../syntax/version';
import { layOut } from './layout';
import { type Phrase, phrasesOf, tokenAt } from './phrases';

export interface Formatted {
  readonly text: string;
  /** What turns the original into `text`, in order. Each replaces one whole gap. */
  readonly edits: readonly Edit[];
  /** The syntax errors of the original, in order. Their statements are left as they are. */
  readonly errors: readonly Diagnostic[];
}

/** Formats OpenQASM 2 or 3. It returns for any text. `indent` is one level of indentation. */
export function formatQasm(text: string, indent = '  '): Formatted {
  const original = read(text);
  const { tokens, comments, phrases, errors } = original;
  const unchanged = { text, edits: [], errors };
  // Past a limit the parser stops reporting, so nothing tells which statements are sound.
  if (errors.some(({ code }) => code === 'limit-exceeded')) return unchanged;

  const edits = layOut({ text, tokens, comments, phrases }, indent);
  const formatted = applyEdits(text, edits);
  // Recovery from an error goes by line breaks and indentation, and must come out the same.
  const isSafe = errors.length === 0 || outline(read(formatted)) === outline(original);
  return isSafe ? { text: formatted, edits, errors } : unchanged;
}

interface Reading {
  readonly tokens: readonly IToken[];
  readonly comments: readonly Comment[];
  readonly phrases: readonly Phrase[];
  readonly errors: readonly Diagnostic[];
}

function read(text: string): Reading {
  const version = versionOf(text);
  const reporter = new Reporter();
  const { statements } = parse(text, version, reporter);
  const errors = reporter.diagnostics
    .filter(({ severity }) => severity === 'error')
    .sort((a, b) => a.start - b.start);
  const { tokens, comments } = tokenize(text, version);
  return { tokens, comments, errors, phrases: phrasesOf(statements, tokens, errors) };
}

/** How a text was understood, in terms that white space does not enter. */
function outline({ tokens, phrases, errors }: Reading): string {
  const faults = errors.map(({ code, start }) => [code, tokenAt(tokens, start)]);
  return JSON.stringify([tokens.length, phrases, faults]);
}
