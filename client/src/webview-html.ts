import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Uri } from 'vscode';

/**
 * A page with the script and style sheet called `name`, which may load nothing else. No user text goes in.
 * They are inline because links go through a service worker, which two panels that start at once race for.
 */
export function webviewHtml(bundles: Uri, name: string): string {
  const nonce = randomUUID();
  const bundle = (extension: string): string => readFileSync(Uri.joinPath(bundles, `${name}.${extension}`).fsPath, 'utf8');
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <style nonce="${nonce}">${bundle('css')}</style>
  </head>
  <body data-panel="${name}">
    <main></main>
    <script nonce="${nonce}">${bundle('js')}</script>
  </body>
</html>`;
}
