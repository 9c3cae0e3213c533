// A fragment is a file that is meant to be included. Its host is an open circuit that includes it.
import { type CircuitDocument, includeReader } from '../jobs/document';
import type { Analysis } from '../qasm/analyse';
import { analyseAlone, analyseIncluded } from '../qasm/query/fragment';

/** Whether it is one even without a host. */
export function isFragment(document: CircuitDocument): boolean {
  return isNamedAsFragment(document) && !hasHeader(document);
}

export function hostAmong<Document extends CircuitDocument>(
  document: Document,
  openDocuments: () => Document[],
): Document | undefined {
  const { path } = document.source;
  if (path === undefined || (hasHeader(document) && !isNamedAsFragment(document))) return undefined;
  const hosts = openDocuments().filter(
    (other) =>
      other !== document && other.source.path && other.dependencies.has(path) && !isFragment(other),
  );
  return hosts.find(hasHeader) ?? hosts[0];
}

export function openFragment(
  { source }: CircuitDocument,
  host: CircuitDocument | undefined,
  openFiles: Readonly<Record<string, string>>,
): Analysis {
  const read = includeReader(openFiles);
  const fragment = { path: source.path ?? '', text: source.text };
  if (!host) return analyseAlone(fragment, read);
  const { path = '', text } = host.source;
  return analyseIncluded(fragment, { path, text, analysis: host.analysis }, read);
}

function isNamedAsFragment({ source }: CircuitDocument): boolean {
  return /\.inc$/iu.test(source.path ?? '');
}

function hasHeader({ analysis }: CircuitDocument): boolean {
  return analysis.program.statements[0]?.kind === 'header';
}
