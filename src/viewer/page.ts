/** The webview's document. `source` is the one origin that it may load from; `connects` lets it call that origin. */
export function viewerPage(assets: { script: string; style: string; source: string; connects?: boolean }): string {
  const attribute = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
  const { source, connects } = assets;
  const policy = `default-src 'none'; script-src ${source}; style-src ${source}; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${attribute(connects ? `${policy}; connect-src ${source}` : policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>SPICE Kernel Viewer</title>
<link rel="stylesheet" href="${attribute(assets.style)}">
</head>
<body><div id="app"></div><script src="${attribute(assets.script)}"></script></body>
</html>`;
}
