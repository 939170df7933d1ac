// Activates the extension with stand-ins for VS Code and its client library, given the setting
// lwo.path as JSON, and writes the server that it starts.
const Module = require("module");
const setting = JSON.parse(require("fs").readFileSync(0, "utf8"));

const workspace = {
  workspaceFolders: [{ uri: { fsPath: "/folder" } }],
  getConfiguration: (section) => ({ get: (key) => ({ "lwo.path": setting })[`${section}.${key}`] }),
  createFileSystemWatcher() {},
  onDidChangeConfiguration() {},
};

class LanguageClient {
  constructor(id, name, server) {
    this.start = () => console.log(JSON.stringify(server));
  }
}

const standIns = { vscode: { workspace }, "vscode-languageclient/node": { LanguageClient } };
const load = Module._load;
Module._load = (name, ...rest) => standIns[name] ?? load(name, ...rest);
require(process.argv[2]).activate({ subscriptions: [] });
