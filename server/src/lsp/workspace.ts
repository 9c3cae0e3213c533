import {
  type ClientCapabilities,
  type Connection,
  type Range,
  TextDocuments,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import type { Span } from '../jobs/diagnostics';
import { type CircuitDocument, openDocument, type Source } from '../jobs/document';
import type { OptionInput } from '../jobs/configuration';

/** One version of an open document. */
export interface OpenFile extends CircuitDocument {
  readonly text: TextDocument;
}

/** The open documents, each analysed once per version, and their settings. */
export class Workspace {
  readonly documents = new TextDocuments(TextDocument);
  private readonly files = new Map<string, OpenFile>();
  private hasSettings = false;

  constructor(private readonly connection: Connection) {
    this.documents.onDidChangeContent(({ document }) => this.files.delete(document.uri));
    this.documents.onDidClose(({ document }) => this.files.delete(document.uri));
    this.documents.listen(connection);
  }

  initialize(capabilities: ClientCapabilities): void {
    this.hasSettings = capabilities.workspace?.configuration ?? false;
  }

  /** Undefined when the document is not open. */
  file(uri: string): OpenFile | undefined {
    const text = this.documents.get(uri);
    if (!text) return undefined;
    const file = this.files.get(uri) ?? { ...openDocument(sourceOf(text)), text };
    this.files.set(uri, file);
    return file;
  }

  async settings(uri: string): Promise<OptionInput> {
    if (!this.hasSettings) return {};
    const section = { scopeUri: uri, section: 'noisefold' };
    return (await this.connection.workspace.getConfiguration(section)) ?? {};
  }
}

export function sourceOf(text: TextDocument): Source {
  const uri = URI.parse(text.uri);
  return { text: text.getText(), path: uri.scheme === 'file' ? uri.fsPath : undefined };
}

export function rangeOf({ text }: OpenFile, { start, end }: Span): Range {
  return { start: text.positionAt(start), end: text.positionAt(end) };
}
