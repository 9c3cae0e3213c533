import { CompletionItemKind } from 'vscode-languageserver';
import { USUAL_INCLUDE } from '../../qasm/check/libraries';
import {
  type Keyword,
  MODIFIERS,
  type Place,
  STATEMENT_KEYWORDS,
  TYPES,
} from '../../qasm/query/keywords';
import { pathAt } from '../../qasm/query/nodes';
import type { Node } from '../../qasm/syntax/tree';
import type { Site, Suggestion } from './suggestion';

/** The statements of the file's version that may stand here. */
export function keywordSuggestions(site: Site): Suggestion[] {
  const places = placesAt(site);
  return STATEMENT_KEYWORDS[site.file.analysis.version]
    .filter(({ place }) => places[place])
    .map((keyword) => suggest(site, keyword));
}

export function modifierSuggestions(site: Site): Suggestion[] {
  return [...MODIFIERS.map((modifier) => suggest(site, modifier)), ...words(site, 'gphase')];
}

export function typeSuggestions(site: Site, isParameter: boolean): Suggestion[] {
  const types = TYPES.filter(({ word }) => isParameter || word !== 'qubit');
  return [
    ...types.map((type) => suggest({ ...site, endsLine: false }, type)),
    ...(isParameter ? words(site, 'readonly', 'mutable') : []),
  ];
}

/** Only before the first statement of a file that has no header. */
export function headerSuggestions({ file, span, scope }: Site): Suggestion[] {
  const { statements } = file.analysis.program;
  const isFirst = statements.length === 0 || span.start <= statements[0].start;
  if (!isFirst || statements.some(({ kind }) => kind === 'header')) return [];
  const hasInclude =
    scope.libraries.length > 0 || statements.some(({ kind }) => kind === 'include');
  return ([3, 2] as const).map((version) => ({
    label: `OPENQASM ${version}.0`,
    kind: CompletionItemKind.Keyword,
    detail: `Starts an OpenQASM ${version} program.`,
    span,
    text: `OPENQASM ${version}.0;${hasInclude ? '' : `\ninclude "${USUAL_INCLUDE[version]}";\n`}`,
  }));
}

export function words({ span }: Site, ...labels: string[]): Suggestion[] {
  return labels.map((label) => ({ label, kind: CompletionItemKind.Keyword, span }));
}

function suggest({ span, endsLine }: Site, { word, summary, snippet }: Keyword): Suggestion {
  return {
    label: word,
    kind: CompletionItemKind.Keyword,
    detail: summary,
    span,
    snippet: endsLine ? snippet : undefined,
    goesOn: endsLine && word === 'include',
  };
}

function placesAt(site: Site): Record<Place, boolean> {
  const { enclosing } = site.scope;
  const isIn = (...kinds: Node['kind'][]): boolean =>
    enclosing.some(({ kind }) => kinds.includes(kind));
  const isInSwitch = enclosing.at(-1)?.kind === 'switch';
  return {
    anywhere: !isInSwitch,
    action: !isInSwitch && !isIn('gate'),
    global: !isInSwitch && !isIn('block', 'if', 'for', 'while'),
    loop: !isInSwitch && isIn('for', 'while'),
    subroutine: !isInSwitch && isIn('def'),
    switch: isInSwitch,
    else: followsIf(site),
  };
}

function followsIf({ file, span }: Site): boolean {
  const end = file.source.text.slice(0, span.start).trimEnd().length;
  return pathAt(file.analysis.program, end - 1).some(
    (node) => node.kind === 'if' && !node.whenFalse && node.end === end,
  );
}
