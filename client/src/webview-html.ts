import { randomUUID } from 'node:crypto';
import { Uri, type Webview } from 'vscode';

/** A page that loads the script and style sheet called `name`, and may load nothing else. No user text goes in. */
export function webviewHtml(webview: Webview, bundles: Uri, name: string): string {
  const nonce = randomUUID();
  const address = (extension: string): string => webview.asWebviewUri(Uri.joinPath(bundles, `${name}.${extension}`)).toString();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="stylesheet" href="${address('css')}">
  </head>
  <body>
    <main></main>
    <script nonce="${nonce}" src="${address('js')}"></script>
  </body>
</html>`;
}
