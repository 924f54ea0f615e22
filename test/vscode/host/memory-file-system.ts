import * as vscode from 'vscode';

/** Serves one file under a scheme of its own, as a Git revision or a virtual folder would. */
export function serveFromMemory(uri: vscode.Uri, bytes: Uint8Array): vscode.Disposable {
  function find(asked: vscode.Uri): Uint8Array {
    if (asked.path !== uri.path) throw vscode.FileSystemError.FileNotFound(asked);
    return bytes;
  }
  function reject(asked: vscode.Uri): never {
    throw vscode.FileSystemError.NoPermissions(asked);
  }
  const provider: vscode.FileSystemProvider = {
    onDidChangeFile: new vscode.EventEmitter<vscode.FileChangeEvent[]>().event,
    watch: () => new vscode.Disposable(() => {}),
    stat: (asked) => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: find(asked).length }),
    readFile: find,
    readDirectory: () => [],
    createDirectory: reject,
    writeFile: reject,
    delete: reject,
    rename: reject,
  };
  return vscode.workspace.registerFileSystemProvider(uri.scheme, provider, { isReadonly: true });
}
