import { codeLenses } from './codeLens';
import { mitigate, type Services } from './mitigate';
import { MITIGATE_REQUEST, type MitigateParams } from './protocol';

/** Registers the lenses and every `noisefold/*` request. */
export function serveRuns(services: Services): void {
  const { connection, workspace } = services;
  connection.onCodeLens(({ textDocument }) => {
    const file = workspace.file(textDocument.uri);
    return file && codeLenses(file);
  });
  connection.onRequest(MITIGATE_REQUEST, (params: MitigateParams, token) =>
    mitigate(services, params, token),
  );
}
