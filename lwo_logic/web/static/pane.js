// A pane shows one sheet, and offers what can be done to it alone.

import { bench, change, choices, get, getFile, latest, ontologies, sheet } from "./bench.js";
import { Editor } from "./editor.js";
import { $, $$, action, bind, count, element, fill, onFile, saveAs, tell } from "./page.js";
import { failure, worked } from "./reasons.js";
import { Table } from "./table.js";
import { TermPage } from "./term.js";
import { Tree } from "./tree.js";

const STARTER = "# One statement on each line. The paper's symbols work too.\nA <= B\nB <= not some p\n";
const VACANT = "Open a file, or drop one here: .lwo, RDF/XML, Turtle, JSON-LD, OWL or OBO, plain or gzipped,";

export class Pane {
  // `desk` has show(pane, id), open(pane, files), operate(operation, request), ask(id, query) and refresh().
  constructor(name, desk) {
    const root = $(`#${name}`);
    const state = (choices.panes[name] ??= { id: null, view: "constraints", search: "", page: 0, closed: false, lightweight: false, term: null, trail: [] });
    Object.assign(this, { root, state, desk, isResult: name === "result", request: latest() });
    root.append($("#pane").content.cloneNode(true));
    $("h2", root).textContent = name[0].toUpperCase() + name.slice(1);
    $$(this.isResult ? ".operand" : ".result", root).forEach((control) => control.remove());
    this.table = new Table(root, state, () => this.countTicks(), (iri) => this.showTerm(iri, true));
    this.tree = new Tree(root, state, (iri, leave) => this.showTerm(iri, leave));
    this.term = new TermPage(root, state, this);
    this.editor = new Editor(root, state, (id) => desk.show(name, id));
    const on = (selector, work) => $$(selector, root).forEach((control) => (control.onclick = action(() => work(control))));

    $(".choice", root).onchange = (event) => desk.show(name, Number(event.target.value));
    bind($(".closed", root), state, "closed");
    bind($(".lightweight", root), state, "lightweight");
    bind($(".search", root), state, "search", () => {
      clearTimeout(this.typing);
      this.typing = setTimeout(() => this.table.turn(-state.page), 150);
    });
    on("[data-view]", ({ dataset }) => this.turnTo(dataset.view));
    on(".to-terms", () => {
      this.turnTo("terms");
      $(".search", root).focus();
    });
    on(".use", ({ dataset }) => desk.show(dataset.pane, state.id, true));
    on(".new", async () => {
      desk.show(name, await change("POST", "texts", { text: STARTER }));
      this.turnTo("text");
    });
    on(".close", async () => {
      const isOwn = sheet(state.id).edited || state.id in choices.drafts;
      if (isOwn && !confirm("Close it? Your edits are kept only if you have downloaded them.")) return;
      await change("DELETE", `sheets/${state.id}`);
      desk.refresh();
    });
    on(".untick", () => {
      delete choices.ticked[`${state.id} ${state.view}`];
      this.render();
    });
    on("[data-operation]", ({ dataset }) => {
      const ticked = Object.keys(this.table.ticked).map(Number);
      return desk.operate(dataset.operation, { sheets: [state.id], ticked, closed: state.closed, lightweight: state.lightweight });
    });
    on("[data-suffix]", async ({ dataset: { suffix } }) => {
      const { id, name } = sheet(state.id);
      const { blob, notes } = await getFile(`sheets/${id}/download.${suffix}`);
      saveAs(blob, `${name}.${suffix}`);
      tell(notes, "notice");
    });
    if (!this.isResult) onFile($(".open", root), $("[type=file]", root), (file) => desk.open(name, [file]));
  }

  put(id) {
    Object.assign(this.state, { id, view: "constraints", search: "", page: 0, term: null, trail: [] });
  }

  // Without a term, goes back to the one before. `leave` moves the focus to its page, and `via`
  // is the fact whose link led there.
  showTerm(iri, leave, via = null) {
    const { state } = this;
    if (iri && state.term && iri !== state.term) state.trail.push(state.term);
    Object.assign(state, { term: iri ?? state.trail.pop(), via, view: "classes" });
    this.render(leave);
  }

  reveal(way) {
    this.tree.refresh();
    this.tree.reveal(way);
  }

  ask(query) {
    this.desk.ask(this.state.id, query);
  }

  loadSteps() {
    const show = (...content) => $(".steps", this.root).replaceChildren(...content);
    const steps = get(`sheets/${this.state.id}/steps`, { naming: choices.naming });
    show();
    return this.request(steps, (found) => show(...worked(found)), (error) => show(failure(error)));
  }

  turnTo(view) {
    Object.assign(this.state, { view, search: "", page: 0 });
    this.render();
  }

  // Redraws only if it shows something else now, so that the table keeps its place.
  refresh() {
    const { root, state } = this;
    const shown = sheet(state.id);
    const offered = bench.sheets.filter(({ id, expression }) => expression || id === state.id);
    fill($(".choice", root), this.isResult ? offered : ontologies(), state.id);
    if (this.isResult) root.hidden = !shown;
    $(".vacant", root).textContent = shown ? "" : `${VACANT} up to ${bench.limit >> 20} MiB.`;
    $(".content", root).hidden = $(".close", root).disabled = !shown;
    const key = JSON.stringify([shown?.id, state.view, state.search, state.page, choices.naming]);
    if (shown && key !== this.drawn) this.render();
    this.drawn = key;
  }

  render(leave = false) {
    const { root, state } = this;
    const { kind, expression, command, notes, sizes, outside, steps } = sheet(state.id);
    const isDiff = kind === "diff";
    if (isDiff) state.view = "changes";
    const isTable = !["text", "classes", "steps"].includes(state.view);
    root.dataset.showing = state.view;
    const hide = (selector, hidden) => $$(selector, root).forEach((part) => (part.hidden = hidden));
    hide(".ontology, .tabs", isDiff);
    hide(".story", !expression);
    hide("[data-view=steps]", !steps);
    hide(".rows, .pager, .search", !isTable);
    $$("[data-in]", root).forEach((control) => (control.hidden = control.dataset.in !== state.view));
    $$("[data-view]", root).forEach((tab) => (tab.ariaPressed = tab.dataset.view === state.view));
    $("[data-view=outside]", root).textContent = `Beyond the constraints (${count(outside)})`;
    $(".search", root).value = state.search;
    $(".expression", root).textContent = expression;
    $(".command", root).textContent = command;
    $(".sizes", root).textContent = isDiff ? "" : sizes;
    $(".notes", root).replaceChildren(...notes.map((note) => element(note.includes("\n") ? "pre" : "p", {}, note)));
    this.drawn = null;
    this.countTicks();
    this.tree.refresh();
    const loaders = { text: () => this.editor.load(), classes: () => this.term.load(leave), steps: () => this.loadSteps() };
    this.loaded = isTable ? this.table.load() : loaders[state.view]();
  }

  countTicks() {
    const n = Object.keys(this.table.ticked).length;
    Object.assign($(".untick", this.root), { hidden: !n, textContent: `Untick ${n}` });
  }
}
