import { Reporter } from '../reporter';
import { parse } from './parse';
import type { Version } from './tree';

/** The version that the header names, or else the one that the content suggests. */
export function versionOf(text: string): Version {
  const usual = /^\s*OPENQASM\s+([23])\b/.exec(text);
  if (usual) return usual[1] === '2' ? 2 : 3;
  const code = text.replace(COMMENT_OR_STRING, (found) => (found[0] === '/' ? ' ' : found));
  const major = /\bOPENQASM\s+([23])\b/.exec(code)?.[1];
  if (major) return major === '2' ? 2 : 3;
  if (/\bstdgates\.inc\b/.test(code)) return 3;
  const looksOld = /\b(?:qelib1\.inc|hqslib1\.inc|qreg|creg|opaque)\b/.test(code);
  // `qubit q;` would pass as a gate call in OpenQASM 2, so parsing alone cannot tell.
  if (!looksOld || NEW_DECLARATION.test(code)) return 3;
  const oldErrors = syntaxErrors(text, 2);
  return oldErrors === 0 || oldErrors <= syntaxErrors(text, 3) ? 2 : 3;
}

const COMMENT_OR_STRING = /\/\/[^\r\n]*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\r\n]*"/g;

const NEW_DECLARATION = /(?:^|[;}])\s*(?:qubit|bit|bool|u?int|float|stretch|duration)\b/;

function syntaxErrors(text: string, version: Version): number {
  const reporter = new Reporter();
  parse(text, version, reporter);
  return reporter.errors;
}
