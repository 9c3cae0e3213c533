// A file that is meant to be included is checked as if what precedes its include came first.
import { analyse, type Analysis } from '../analyse';
import { check } from '../check/check';
import type { IncludeReader } from '../check/context';
import type { SourceFile } from '../check/files';
import { USUAL_INCLUDE } from '../check/libraries';
import { LineIndex } from '../lines';
import { Reporter } from '../reporter';
import { parse } from '../syntax/parse';
import type { Include, Version } from '../syntax/tree';

interface NamedText {
  readonly path: string;
  readonly text: string;
}

/** Sees what the host declares before it includes the fragment, and has the host's version. */
export function analyseIncluded(
  fragment: NamedText,
  host: NamedText & { readonly analysis: Analysis },
  readInclude: IncludeReader,
): Analysis {
  const { version, program, includes } = host.analysis;
  const leadingUp = (file: SourceFile & NamedText): NamedText[] | undefined => {
    for (const statement of file.program.statements) {
      const included = statement.kind === 'include' && includes.get(statement);
      if (!included) continue;
      const { path = '' } = included;
      const rest = path === fragment.path ? [] : leadingUp({ ...included, path });
      if (rest) return [{ path: file.path, text: file.text.slice(0, statement.start) }, ...rest];
    }
    return undefined;
  };
  return analyseAfter(leadingUp({ ...host, program }) ?? [], fragment, version, readInclude);
}

/** Without a host, it takes the version that fits best, and trusts the host to declare the rest. */
export function analyseAlone(fragment: NamedText, readInclude: IncludeReader): Analysis {
  const [newer, older] = ([3, 2] as const).map((version) => {
    const library = { path: '', text: `include "${USUAL_INCLUDE[version]}";` };
    return analyseAfter([library], fragment, version, readInclude);
  });
  const best = older.diagnostics.length < newer.diagnostics.length ? older : newer;
  const diagnostics = best.diagnostics.filter(({ code }) => !UP_TO_THE_HOST.has(code));
  return { ...best, diagnostics };
}

/** The includes that stand for what comes before a fragment. Other files have none. */
export function preambleOf({ includes }: Analysis): Include[] {
  return [...includes.keys()].filter(({ start }) => start === NOWHERE.start);
}

const UP_TO_THE_HOST = new Set(['unknown-name', 'unknown-gate', 'redefined-gate']);

const NOWHERE = { start: -1, end: -1 };

/** Nothing is run: a fragment is no circuit. */
function analyseAfter(
  preamble: readonly NamedText[],
  { path, text }: NamedText,
  version: Version,
  readInclude: IncludeReader,
): Analysis {
  // No include that is written can have a line break in its name.
  const parts = new Map(preamble.map((part, index) => [`\n${index}`, part]));
  const leading = [...parts.keys()].map((name): Include => ({
    kind: 'include',
    path: { kind: 'text', text: name, ...NOWHERE },
    ...NOWHERE,
  }));
  const reporter = new Reporter();
  const program = parse(text, version, reporter);
  const { symbols, includes } = check(
    { path, text, program: { ...program, statements: [...leading, ...program.statements] } },
    version,
    reporter,
    (name, from) => parts.get(name) ?? readInclude(name, from),
  );
  return {
    ...analyse('', { syntaxOnly: true }),
    version,
    program,
    symbols,
    includes,
    lines: new LineIndex(text),
    diagnostics: reporter.diagnostics.filter(({ start }) => start !== NOWHERE.start),
  };
}
