import { type MarkupContent, MarkupKind } from 'vscode-languageserver';

/** Each part that is given becomes a paragraph. */
export function markdown(...parts: (string | undefined | false)[]): MarkupContent {
  return { kind: MarkupKind.Markdown, value: parts.filter(Boolean).join('\n\n') };
}

export function codeBlock(code: string, language = 'openqasm'): string {
  const fence = '`'.repeat(Math.max(2, longestRunOfBackticks(code)) + 1);
  return `${fence}${language}\n${code}\n${fence}`;
}

/** Text of the user's, shown as it is written. */
export function prose(text: string | undefined): string | undefined {
  return text?.replace(/[\\`*_[\]<>|&#~]/gu, '\\$&').replaceAll('\n', '  \n');
}

function longestRunOfBackticks(text: string): number {
  return (text.match(/`+/gu) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
}
