// One page of a table, with its ticks.

import { choices, get, latest } from "./bench.js";
import { $, $$, count, element, tell } from "./page.js";

const HEADINGS = {
  constraints: ["e", "⊑ f"],
  terms: ["Term", "Kind", "Label"],
  outside: ["Axiom", "Reading"],
  changes: ["Change", "Constraint or term", "From the axiom"],
};
const BADGES = { empty: "⊥-node", derived: "follows from the rest" };
const NOTHING = { outside: "Every axiom is just its constraints.", changes: "No difference in meaning." };

export class Table {
  constructor(root, state, ticksChanged, showTerm) {
    Object.assign(this, { root, state, ticksChanged, showTerm, request: latest() });
    $(".previous", root).onclick = () => this.turn(-1);
    $(".next", root).onclick = () => this.turn(1);
  }

  get ticked() {
    return (choices.ticked[`${this.state.id} ${this.state.view}`] ??= {});
  }

  turn(by) {
    this.state.page += by;
    this.load();
  }

  load() {
    const { id, view, search, page } = this.state;
    const rows = get(`sheets/${id}/rows`, { table: view, naming: choices.naming, search, page });
    return this.request(rows, (found) => this.show(found, view), (error) => tell(error.message));
  }

  show({ rows, total, page, size }, view) {
    const { root, state } = this;
    const hasTicks = view === "constraints" || view === "terms";
    const heads = HEADINGS[view].map((text) => element("th", { scope: "col" }, text));
    if (hasTicks) heads.unshift(element("th", { className: "tick" }, this.tickAll()));
    const body = rows.map((row) => this.row(row, hasTicks));
    const nothing = state.search ? "Nothing matches." : (NOTHING[view] ?? `No ${view}.`);
    if (!total) body.push(element("tr", {}, element("td", { colSpan: 4, className: "faint" }, nothing)));
    $("table", root).className = view;
    $("thead", root).replaceChildren(element("tr", {}, ...heads));
    $("tbody", root).replaceChildren(...body);
    $(".rows", root).scrollTop = 0;
    state.page = page;
    const [from, to, all] = [page * size + 1, page * size + rows.length, total].map(count);
    $(".range", root).textContent = `${from}–${to} of ${all}`;
    $(".pager", root).style.visibility = total > size ? "visible" : "hidden";
    $(".previous", root).disabled = page === 0;
    $(".next", root).disabled = (page + 1) * size >= total;
  }

  row({ key, mark, cells, iri }, hasTicks) {
    const row = element("tr", { className: mark }, ...cells.map((cell) => element("td", {}, cell)));
    if (mark in BADGES) row.cells[mark === "empty" ? 0 : 1].append(element("span", { className: "badge" }, BADGES[mark]));
    if (iri) {
      const onclick = (event) => {
        event.stopPropagation();
        this.showTerm(iri);
      };
      row.cells[1].replaceChildren(element("button", { type: "button", className: "quiet", title: "Open its page", onclick }, `${cells[1]} ›`));
    }
    if (!hasTicks) return row;
    row.prepend(element("td", { className: "tick" }));
    if (mark === "derived") return row; // it is not stated, so it cannot be deprecated
    const { ticked } = this;
    const name = this.state.view === "terms" ? cells[0] : cells.join(" ⊑ ");
    const box = element("input", { type: "checkbox", checked: key in ticked, ariaLabel: name });
    box.onchange = () => {
      if (box.checked) ticked[key] = true;
      else delete ticked[key];
      this.ticksChanged();
    };
    row.onclick = (event) => {
      if (event.target !== box && getSelection().isCollapsed) box.click();
    };
    row.cells[0].append(box);
    return row;
  }

  tickAll() {
    const all = element("input", { type: "checkbox", ariaLabel: "Tick all rows of this page" });
    all.onchange = () => $$("tbody input", this.root).forEach((box) => box.checked !== all.checked && box.click());
    return all;
  }
}
