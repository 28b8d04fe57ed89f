import * as vscode from 'vscode';

/** Loads the panel's page, which contains no text from the user and may load only its own script, style and font. */
export function loadPage(webview: vscode.Webview, extensionUri: vscode.Uri): void {
  const root = vscode.Uri.joinPath(extensionUri, 'dist');
  const address = (file: string): string => webview.asWebviewUri(vscode.Uri.joinPath(root, file)).toString();
  const nonce = randomId();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; font-src ${webview.cspSource}`;
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [root] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Range Lens</title>
    <link rel="stylesheet" href="${address('panel.css')}">
  </head>
  <body><script nonce="${nonce}" src="${address('webview.js')}"></script></body>
</html>`;
}

export const randomId = (): string => crypto.randomUUID();
