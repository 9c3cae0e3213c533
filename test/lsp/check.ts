import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PassThrough } from 'node:stream';
import { type ClientCapabilities, createConnection, type Range } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { serve } from '../../server/src/lsp/server';
import { connectClient } from '../support/languageClient';
import { temporaryFolder } from '../support/temporaryFolder';

/** The body starts on line 2. */
export const V2 = 'OPENQASM 2.0; include "qelib1.inc"; qreg q[2]; creg c[2];\n';
export const V3 = 'OPENQASM 3.0; include "stdgates.inc"; qubit[2] q; bit[2] c;\n';

export interface Setting {
  /** Of the marked document. Without it and without other files, that is untitled. */
  name?: string;
  /** Text by name. */
  saved?: Record<string, string>;
  open?: Record<string, string>;
  settings?: Record<string, unknown>;
  capabilities?: ClientCapabilities;
}

/** Opens the source in a fresh server in this process. The cursor is at the `‸`. */
export async function check(marked: string, setting: Setting = {}) {
  const { saved = {}, open = {}, name = 'main.qasm' } = setting;
  const [toServer, toClient] = [new PassThrough(), new PassThrough()];
  // It has no runner, so that whatever started a simulation would fail.
  serve(createConnection(toServer, toClient), { warm() {} });
  const client = await connectClient(toClient, toServer, setting.settings, setting.capabilities);

  const folder = (setting.name ?? setting.saved ?? setting.open) && temporaryFolder();
  const pathOf = (file: string) => join(folder, file);
  const uriOf = (file: string) => (folder ? URI.file(pathOf(file)).toString() : 'untitled:One');
  for (const [file, text] of Object.entries(saved)) {
    mkdirSync(dirname(pathOf(file)), { recursive: true });
    writeFileSync(pathOf(file), text);
  }
  for (const [file, text] of Object.entries(open)) await client.write(uriOf(file), text);

  const texts = { ...saved, ...open, [name]: marked.replace('‸', '') };
  const uri = uriOf(name);
  const diagnostics = await client.write(uri, texts[name]);
  const nameOf = (at: string) => Object.keys(texts).find((file) => uriOf(file) === at);
  const documentAt = (at: string) => TextDocument.create(at, '', 0, texts[nameOf(at)]);
  const position = documentAt(uri).positionAt(Math.max(0, marked.indexOf('‸')));
  const apply = (edits, at = uri) => TextDocument.applyEdits(documentAt(at), edits);
  return {
    ...client,
    ...{ uri, uriOf, pathOf, nameOf, position, diagnostics, apply },
    ask: (method: string, params = {}) =>
      client.connection.sendRequest(`textDocument/${method}`, {
        textDocument: { uri },
        position,
        ...params,
      }),
    textOf: (range: Range) => documentAt(uri).getText(range),
    /** The text with each of the ranges in «». */
    mark: (ranges: Range[], at = uri) =>
      apply(
        ranges.map((range) => ({ range, newText: `«${documentAt(at).getText(range)}»` })),
        at,
      ),
  };
}

/** The text without the first line that `V2` or `V3` gave it. */
export function body(text: string) {
  return text.replace(V2, '').replace(V3, '');
}
