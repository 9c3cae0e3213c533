import { sep } from 'node:path';
import {
  type ClientCapabilities,
  type Connection,
  Emitter,
  type Range,
  TextDocuments,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import type { OptionInput } from '../jobs/configuration';
import type { Span } from '../jobs/diagnostics';
import { besideSource, type CircuitDocument, openDocument } from '../jobs/document';
import { hostAmong, isFragment, openFragment } from './fragments';
import { Settings } from './settings';

/** One version of an open document. */
export interface OpenFile extends CircuitDocument {
  readonly text: TextDocument;
  /** Those that it was analysed with. */
  readonly settings: OptionInput;
}

/** The open documents, each analysed once for as long as nothing that it reads changes. */
export class Workspace {
  readonly documents = new TextDocuments(TextDocument);
  private readonly changes = new Emitter<string | undefined>();
  /** Fires when any file may have changed, with the URI of the document that did, if one did. */
  readonly onDidChange = this.changes.event;
  private readonly configuration: Settings;
  private readonly circuits = new Map<string, OpenFile>();
  private readonly fragments = new WeakMap<OpenFile, { host?: OpenFile; file: OpenFile }>();

  constructor(connection: Connection) {
    this.configuration = new Settings(connection, () => this.changes.fire(undefined));
    this.documents.onDidChangeContent(({ document }) => this.documentChanged(document.uri));
    this.documents.onDidClose(({ document }) => {
      this.configuration.forget(document.uri);
      this.documentChanged(document.uri);
    });
    this.documents.listen(connection);
  }

  initialize(capabilities: ClientCapabilities): void {
    this.configuration.initialize(capabilities);
  }

  /** Undefined when the document is not open. Await `settings` first, for them to count. */
  file(uri: string): OpenFile | undefined {
    const circuit = this.circuit(uri);
    if (!circuit) return undefined;
    const host = hostAmong(circuit, () =>
      this.documents.keys().flatMap((other) => this.circuit(other) ?? []),
    );
    if (!host && !isFragment(circuit)) return circuit;
    const known = this.fragments.get(circuit);
    if (known && known.host === host) return known.file;
    const file = { ...circuit, analysis: openFragment(circuit, host, this.openTexts()) };
    this.fragments.set(circuit, { host, file });
    return file;
  }

  files(): OpenFile[] {
    return this.documents.keys().flatMap((uri) => this.file(uri) ?? []);
  }

  /** Costs a round trip only the first time, and after the settings have changed. */
  settings(uri: string): Promise<OptionInput> {
    return this.configuration.fetch(uri);
  }

  /** As the editor spells it, if the file is open. */
  uriOf(path: string): string {
    return this.documents.keys().find((uri) => pathOf(uri) === path) ?? URI.file(path).toString();
  }

  /** A file or folder was written, created or deleted. */
  diskChanged(uri: string): void {
    this.forgetReadersOf(uri);
    this.changes.fire(undefined);
  }

  private documentChanged(uri: string): void {
    this.circuits.delete(uri);
    this.forgetReadersOf(uri);
    this.changes.fire(uri);
  }

  private forgetReadersOf(uri: string): void {
    const changed = pathOf(uri);
    if (changed === undefined) return;
    const isAffected = (path: string): boolean => (path + sep).startsWith(changed + sep);
    for (const [reader, file] of this.circuits) {
      if (filesReadBy(file).some(isAffected)) this.circuits.delete(reader);
    }
  }

  /** The document as a program of its own. */
  private circuit(uri: string): OpenFile | undefined {
    const text = this.documents.get(uri);
    if (!text) return undefined;
    const settings = this.configuration.latest(uri);
    const known = this.circuits.get(uri);
    if (known?.settings === settings) return known;
    const source = { text: text.getText(), path: pathOf(uri), openFiles: this.openTexts() };
    const document = openDocument(source, { settings });
    // The source is sent to a worker, which has no use for unrelated files.
    const read = new Set(filesReadBy(document));
    const used = Object.entries(source.openFiles).filter(([path]) => read.has(path));
    const openFiles = Object.fromEntries(used);
    const file = { ...document, source: { ...source, openFiles }, text, settings };
    this.circuits.set(uri, file);
    return file;
  }

  private openTexts(): Record<string, string> {
    const texts: Record<string, string> = {};
    for (const document of this.documents.all()) {
      const path = pathOf(document.uri);
      if (path !== undefined) texts[path] = document.getText();
    }
    return texts;
  }
}

/** What its includes look for, and the values of its directives that look like file names. */
export function filesReadBy({ dependencies, directives, source }: CircuitDocument): string[] {
  const named = directives.flatMap(({ value = '' }) =>
    looksLikeFile(value) ? besideSource(value, source.path) : [],
  );
  return [...dependencies, ...named];
}

export function looksLikeFile(value: string): boolean {
  return /\.[a-z]\w*$/iu.test(value);
}

export function rangeOf({ text }: Pick<OpenFile, 'text'>, { start, end }: Span): Range {
  return { start: text.positionAt(start), end: text.positionAt(end) };
}

export function pathOf(uri: string): string | undefined {
  return /^file:/iu.test(uri) ? URI.parse(uri).fsPath : undefined;
}
