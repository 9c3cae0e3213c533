import { randomUUID } from 'node:crypto';
import { Uri, type Webview } from 'vscode';

/** Loads the result page. It can run its one script and style sheet, and reach nothing else. */
export function loadPage(webview: Webview, extensionUri: Uri): void {
  const folder = Uri.joinPath(extensionUri, 'dist');
  const address = (file: string) => webview.asWebviewUri(Uri.joinPath(folder, file)).toString();
  const nonce = randomUUID();
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    // A PNG is drawn from an SVG image, which the page makes itself.
    'img-src data:',
    `style-src ${webview.cspSource}`,
    `script-src 'nonce-${nonce}'`,
  ];
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Noisefold</title>
    <link rel="stylesheet" href="${address('webview.css')}">
    <script defer nonce="${nonce}" src="${address('webview.js')}"></script>
  </head>
  <body></body>
</html>`;
}
