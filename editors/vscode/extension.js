// Starts `lwo lsp`, which does all the work.
const path = require("path");
const { window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

async function start(watcher) {
  const setting = workspace.getConfiguration("lwo").get("path");
  const folder = workspace.workspaceFolders?.[0]?.uri.fsPath;
  const command = folder && /[\\/]/.test(setting) ? path.resolve(folder, setting) : setting;
  const options = { documentSelector: [{ language: "lwo" }], synchronize: { fileEvents: watcher } };
  client = new LanguageClient("lwo", "lwo", { command, args: ["lsp"] }, options);
  try {
    await client.start();
  } catch {
    window.showErrorMessage(`Cannot start "${command} lsp". Install lwo-logic, or set lwo.path.`);
  }
}

async function stop() {
  if (client?.isRunning()) await client.stop();
}

exports.activate = (context) => {
  const watcher = workspace.createFileSystemWatcher("**/*.{lwo,ttl,owl,rdf,obo,ofn,omn,owx}");
  const restart = workspace.onDidChangeConfiguration(
    (event) => event.affectsConfiguration("lwo.path") && stop().then(() => start(watcher)),
  );
  context.subscriptions.push(watcher, restart);
  return start(watcher);
};

exports.deactivate = stop;
