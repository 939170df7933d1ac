// The inferred class tree, which fetches a class's children when it is opened; and a search for terms.

import { choices, get, latest } from "./bench.js";
import { $, $$, action, count, element } from "./page.js";
import { failure } from "./reasons.js";

export const named = ({ text, aside }) => [text, " ", element("small", { className: "faint" }, aside)];

export class Tree {
  // `chosen(iri, leave)` shows a term; `leave` asks it to take the focus.
  constructor(root, state, chosen) {
    Object.assign(this, { state, chosen, request: latest() });
    [this.top, this.found, this.input] = ["[role=tree]", ".matches", ".find"].map((s) => $(s, root));
    this.top.onclick = action((event) => this.click(event));
    this.top.onkeydown = action((event) => this.press(event));
    this.input.oninput = () => {
      clearTimeout(this.typing);
      this.typing = setTimeout(() => this.find(), 250);
    };
    this.input.onkeydown = async (event) => {
      if (event.key !== "Enter" && event.key !== "ArrowDown") return;
      event.preventDefault();
      await this.find();
      if (event.key === "Enter") $("button", this.found)?.click();
      else $(this.found.hidden ? "[role=treeitem][tabindex='0']" : ".matches button", root)?.focus();
    };
    this.found.onkeydown = (event) => {
      const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!by) return;
      event.preventDefault();
      const buttons = [this.input, ...$$("button", this.found)];
      buttons[buttons.indexOf(event.target) + by]?.focus();
    };
    // Classifying takes time, so a tree that has no room is not loaded.
    new ResizeObserver(() => this.refresh()).observe($("nav", root));
  }

  refresh() {
    const key = JSON.stringify([this.state.id, choices.naming]);
    if (key === this.drawn || !this.input.offsetParent) return;
    this.drawn = key;
    this.input.value = "";
    this.find();
    // A list of its own, so that a late answer about another ontology is never seen.
    this.roots = element("ul", { role: "none" });
    this.top.replaceChildren(this.roots);
    this.loaded = this.fill(this.roots, "").catch((error) => this.roots.append(failure(error)));
  }

  async fill(list, parent, through = "") {
    const start = $$(":scope > .class", list).length;
    $(":scope > .more", list)?.remove();
    const waiting = list.appendChild(element("li", { className: "faint", role: "none" }, "Loading…"));
    const query = { parent, start, through, naming: choices.naming };
    const { classes, more, obsolete } = await get(`sheets/${this.state.id}/classes`, query).finally(() => waiting.remove());
    const item = (className, ...content) =>
      element("li", { className, role: "treeitem", tabIndex: -1 }, element("span", { className: "row" }, ...content));
    for (const own of classes) {
      const badge = own.empty ? [element("span", { className: "badge" }, "empty")] : [];
      const made = item("class", element("span", { className: "twisty" }), element("span", {}, ...named(own), ...badge));
      list.append(Object.assign(made, { iri: own.iri, ariaExpanded: own.size ? "false" : null }));
    }
    if (more) list.append(Object.assign(item("more", `${count(more)} more…`), { iri: parent }));
    const remark = obsolete ? `and ${count(obsolete)} obsolete classes` : classes.length ? "" : "No classes.";
    if (!more && remark) list.append(element("li", { className: "faint", role: "none" }, remark));
    if (!$("[tabindex='0']", this.top)) $("[role=treeitem]", this.top)?.setAttribute("tabindex", 0);
  }

  async open(item, isOpen) {
    if (item.ariaExpanded === null) return;
    item.ariaExpanded = isOpen;
    if (isOpen) await (item.loaded ??= this.fill(item.appendChild(element("ul", { role: "group" })), item.iri));
  }

  // Opens the way down to a class, and marks it.
  async reveal(way) {
    const mine = (this.way = way);
    await this.loaded;
    let item = $("[aria-selected=true]", this.top);
    if (item && item.iri === way.at(-1)) return;
    let list = this.roots;
    for (const [i, iri] of list ? way.entries() : []) {
      const child = () => $$(":scope > .class", list).find((each) => each.iri === iri);
      if (!child() && $(":scope > .more", list)) await this.fill(list, way[i - 1] ?? "", iri);
      if (!(item = child()) || mine !== this.way) break;
      if (i + 1 < way.length) await this.open(item, true);
      list = $("ul", item);
    }
    if (mine !== this.way) return;
    this.mark(way.length ? item : null);
    if (item) this.top.scrollTop += item.getBoundingClientRect().top - this.top.getBoundingClientRect().top - this.top.clientHeight / 2;
  }

  mark(item) {
    $("[aria-selected=true]", this.top)?.removeAttribute("aria-selected");
    if (item) this.rove(item).ariaSelected = true;
  }

  // The tree is one stop for the Tab key.
  rove(item) {
    $("[tabindex='0']", this.top)?.setAttribute("tabindex", -1);
    return Object.assign(item, { tabIndex: 0 });
  }

  move(item) {
    if (!item) return;
    this.rove(item).focus({ preventScroll: true });
    item.firstChild.scrollIntoView({ block: "nearest" });
  }

  async choose(item) {
    if (item.className === "more") {
      const { parentElement: list, previousElementSibling: last } = item;
      await this.fill(list, item.iri);
      return this.move(last.nextElementSibling);
    }
    this.mark(item);
    this.chosen(item.iri, false);
    await this.open(item, true);
  }

  click({ target }) {
    const item = target.closest(".row")?.parentElement;
    if (!item) return;
    this.move(item);
    const toggles = target.className === "twisty" && item.ariaExpanded;
    return toggles ? this.open(item, item.ariaExpanded === "false") : this.choose(item);
  }

  press(event) {
    const item = event.target;
    const items = $$("[role=treeitem]", this.top).filter((each) => each.offsetParent);
    const [at, isOpen] = [items.indexOf(item), item.ariaExpanded === "true"];
    const work = {
      ArrowDown: () => this.move(items[at + 1]),
      ArrowUp: () => this.move(items[at - 1]),
      Home: () => this.move(items[0]),
      End: () => this.move(items.at(-1)),
      ArrowRight: () => (isOpen ? this.move($("[role=treeitem]", item)) : this.open(item, true)),
      ArrowLeft: () => (isOpen ? this.open(item, false) : this.move(item.parentElement.closest("[role=treeitem]"))),
      Enter: () => this.choose(item),
      " ": () => this.choose(item),
    }[event.key];
    if (!work || at < 0) return;
    event.preventDefault();
    return work();
  }

  // Matches take the place of the tree until one is chosen.
  find() {
    clearTimeout(this.typing);
    const text = this.input.value.trim();
    if (text && text === this.sought) return this.finding;
    this.sought = text;
    const show = (...content) => {
      this.found.replaceChildren(...content);
      [this.found.hidden, this.top.hidden] = [!text, !!text];
    };
    const match = (own) => {
      const onclick = () => {
        this.input.value = "";
        this.find();
        this.chosen(own.iri, true);
      };
      return element("button", { type: "button", onclick }, ...named(own), " ", element("small", { className: "faint" }, own.remark));
    };
    const remark = ({ matches, more }) => (more ? `and ${count(more)} more` : matches.length ? "" : "Nothing matches.");
    return (this.finding = this.request(
      text && get(`sheets/${this.state.id}/matches`, { text, naming: choices.naming }),
      (found) => (found ? show(...found.matches.map(match), element("p", { className: "faint" }, remark(found))) : show()),
      (error) => show(failure(error)),
    ));
  }
}
