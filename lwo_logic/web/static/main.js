// Lays out the desk: two operands, the operations between them, a result, and the query.

import * as ask from "./ask.js";
import { bench, change, choices, ontologies, sheet, start } from "./bench.js";
import { $, $$, action, bind, bring, element, onFile, tell } from "./page.js";
import { Pane } from "./pane.js";

const EXAMPLES = [
  { title: "APO and PMG", files: ["apo", "pmg"], query: "mo:Label ⊑ ¬∃mo:member_of",
    about: "Read a proof, project APO, and minimize PMG." },
  { title: "DBLP and Lattes", files: ["dblp", "lattes"], renamings: "Document=Publication",
    query: "ConferencePaper ⊑ Publication", about: "Intersect two schemas, with one term renamed." },
  { title: "Two releases of FOAF", files: ["foaf1", "foaf2"], query: "Project ⊑ ¬Image",
    about: "Compare their diff with their difference." },
  { title: "FOAF and music terms", files: ["foaf", "o4"], query: "foaf:Person ⊑ foaf:Agent",
    about: "Reuse a part of FOAF: project, then take the union." },
];
const panes = {};
let isOperating = false;

const desk = {
  refresh() {
    Object.values(panes).forEach((pane) => pane.refresh());
    const hasBoth = sheet(panes.first.state.id) && sheet(panes.second.state.id);
    $("#operations").hidden = !hasBoth;
    $("main").classList.toggle("single", !hasBoth && !!(sheet(panes.first.state.id) || sheet(panes.second.state.id)));
    $("#welcome").hidden = bench.sheets.length > 0;
    $("#mapping").hidden = !!bench.mapping;
    $("#no-mapping").hidden = !bench.mapping;
    $("#no-mapping").textContent = `Remove ${bench.mapping}`;
    $("#renamings").value = choices.renamings;
    ask.refresh();
  },

  show(name, id, scroll = false) {
    const isAsked = name === "first" || (name === "second" && choices.asked === panes[name].state.id);
    panes[name].put(id);
    if (isAsked) ask.turnTo(id);
    desk.refresh();
    if (scroll) $(".choice", panes[name].root).focus();
  },

  async open(name, files) {
    const other = name === "first" ? "second" : "first";
    for (const [i, file] of files.entries()) desk.show(i % 2 ? other : name, await change("POST", "files", file));
  },

  async operate(operation, request) {
    if (isOperating) return;
    isOperating = true;
    try {
      desk.show("result", await change("POST", `operations/${operation}`, request));
    } finally {
      isOperating = false;
    }
    panes.result.root.focus({ preventScroll: true });
    await panes.result.loaded; // only now has it its height
    bring(panes.result.root);
  },

  ask: ask.put,
};

async function openExample({ files, query, renamings = "" }) {
  panes.first.put(await change("POST", `examples/${files[0]}`));
  panes.second.put(await change("POST", `examples/${files[1]}`));
  choices.renamings = renamings;
  ask.turnTo(panes.first.state.id, query);
  desk.refresh();
}

function setUpExamples() {
  for (const [i, example] of EXAMPLES.entries()) {
    const onclick = action(() => openExample(example));
    $(".cards").append(element("button", { onclick }, element("strong", {}, example.title), example.about));
    $("#examples").append(new Option(example.title, i));
  }
  $("#examples").onchange = action(({ target }) => target.value && openExample(EXAMPLES[target.value]));
}

function setUpOperations() {
  bind($("#all"), choices, "all");
  bind($("#renamings"), choices, "renamings");
  for (const button of $$("#operations [data-operation]")) {
    button.onclick = action(() => {
      const sheets = [panes.first.state.id, panes.second.state.id];
      return desk.operate(button.dataset.operation, { sheets, renamings: choices.renamings, all: choices.all });
    });
  }
  $("#swap").onclick = () => {
    const [first, second] = [panes.first.state.id, panes.second.state.id];
    panes.first.put(second);
    panes.second.put(first);
    desk.refresh();
  };
  const setMapping = (method, file) => change(method, "mapping", file).then(desk.refresh);
  onFile($("#mapping"), $("#mapping-file"), (file) => setMapping("PUT", file));
  $("#no-mapping").onclick = action(() => setMapping("DELETE"));
}

// A file may be dropped anywhere: the browser would otherwise leave the page to show it.
function setUpDropping() {
  const target = (event) => event.target.closest?.("#first, #second")?.id ?? (sheet(panes.first.state.id) ? "second" : "first");
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  const mark = (name) => $$(".pane").forEach((pane) => pane.classList.toggle("target", pane.id === name));
  addEventListener("dragleave", () => mark(null));
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    mark(target(event));
  });
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    mark(null);
    action(() => desk.open(target(event), [...event.dataTransfer.files]))();
  });
}

action(async () => {
  const isFirstVisit = await start();
  for (const name of ["first", "second", "result"]) panes[name] = new Pane(name, desk);
  if (isFirstVisit) ["first", "second"].forEach((name, i) => panes[name].put(ontologies()[i]?.id));
  bind($("#naming"), choices, "naming", desk.refresh);
  $("#message button").onclick = () => tell("");
  [setUpExamples, setUpOperations, setUpDropping, ask.setUp].forEach((setUp) => setUp());
  desk.refresh();
})();
