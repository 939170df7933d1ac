// Reads lines as JSON, and writes the words and scopes that VS Code's own tokenizer finds in each.
const fs = require("fs");
const extension = require("module").createRequire(`${process.argv[2]}/`);
const { INITIAL, Registry } = extension("vscode-textmate");
const { OnigScanner, OnigString, loadWASM } = extension("vscode-oniguruma");

async function main() {
  await loadWASM(fs.readFileSync(extension.resolve("vscode-oniguruma/release/onig.wasm")));
  const [{ path, scopeName }] = extension("./package.json").contributes.grammars;
  const registry = new Registry({
    onigLib: Promise.resolve({
      createOnigScanner: (patterns) => new OnigScanner(patterns),
      createOnigString: (text) => new OnigString(text),
    }),
    loadGrammar: async () => extension(`./${path}`),
  });
  const grammar = await registry.loadGrammar(scopeName);
  let state = INITIAL;
  const rows = JSON.parse(fs.readFileSync(0, "utf8")).map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map((token) => [line.slice(token.startIndex, token.endIndex), token.scopes]);
  });
  console.log(JSON.stringify(rows));
}

main();
