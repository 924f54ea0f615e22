// A new profile opens the files on its command line before it knows of any custom editor, and calls them binary.
// So `npm start` names no file, and loads this extension beside ours.

// eslint-disable-next-line @typescript-eslint/no-require-imports -- VS Code loads extensions as CommonJS
const vscode = require('vscode');

exports.activate = () => vscode.commands.executeCommand('spiceKernel.openSample');
