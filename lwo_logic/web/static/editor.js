// An ontology as .lwo text. What is typed stays as a draft until it is applied.

import { change, choices, get, latest } from "./bench.js";
import { $, action, element } from "./page.js";

export class Editor {
  constructor(root, state, applied) {
    Object.assign(this, { state, request: latest() });
    [this.area, this.gutter, this.fault] = ["textarea", ".gutter", ".fault"].map((s) => $(s, root));
    const apply = action(() => this.apply(applied));
    $(".apply", root).onclick = apply;
    $(".revert", root).onclick = () => {
      delete choices.drafts[state.id];
      this.load();
    };
    this.area.onkeydown = (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) apply();
    };
    this.area.onscroll = () => (this.gutter.scrollTop = this.area.scrollTop);
    this.area.oninput = () => {
      choices.drafts[state.id] = this.area.value;
      this.number();
    };
  }

  load() {
    const { id } = this.state;
    this.area.disabled = true;
    const show = ({ text, notes }) => {
      Object.assign(this.area, { value: choices.drafts[id] ?? text, disabled: false });
      this.remark(notes.length ? `An edited copy has only the constraints and labels (${notes[0].split(";")[0]}).` : "");
    };
    return this.request(get(`sheets/${id}/text`), show, (error) => {
      this.area.value = "";
      this.remark(error.message);
    });
  }

  remark(text, line) {
    Object.assign(this.fault, { textContent: text, className: line ? "fault error" : "fault faint" });
    this.number(line);
  }

  number(faulty) {
    const numbers = this.area.value.split("\n").map((_, i) => `${i + 1}\n`);
    const parts = faulty
      ? [numbers.slice(0, faulty - 1).join(""), element("mark", {}, numbers[faulty - 1]), numbers.slice(faulty).join("")]
      : [numbers.join("")];
    this.gutter.replaceChildren(...parts, "\n\n");
    this.gutter.scrollTop = this.area.scrollTop;
  }

  async apply(applied) {
    const { area } = this;
    const { id } = this.state;
    if (area.disabled) return;
    try {
      const made = await change("POST", "texts", { sheet: id, text: area.value });
      delete choices.drafts[id];
      applied(made);
    } catch (error) {
      if (!error.line) throw error;
      this.remark(error.message, error.line);
      const lines = area.value.split("\n");
      const start = lines.slice(0, error.line - 1).reduce((sum, line) => sum + line.length + 1, 0);
      area.focus();
      area.setSelectionRange(start + error.column - 1, start + lines[error.line - 1].length);
      area.scrollTop = (error.line - 3) * parseFloat(getComputedStyle(area).lineHeight);
    }
  }
}
