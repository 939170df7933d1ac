// An answer with its proof or counter-model, and a procedure worked in stages.

import { element } from "./page.js";

const span = (className, text) => element("span", { className }, text);

export function answer(found) {
  const step = ([branch, conclusion, rule, source]) =>
    element("li", {}, span("branch", branch), element("div", {},
      span("conclusion", conclusion), " ", span("rule", rule), " ", span("source faint", source)));
  const isUnsure = found.answer === "no" && !found.exact;
  const verdict = element("strong", { className: isUnsure ? "unsure" : found.answer }, isUnsure ? "cannot tell" : found.answer);
  return [
    element("p", { className: "verdict" }, verdict, " ", found.query),
    element("pre", { className: "doubt" }, found.note),
    element("ol", { className: "proof" }, ...found.proof.map(step)),
    element("pre", { className: "model" }, found.counter_model),
  ];
}

export function worked({ before, stages, after }) {
  const lines = (texts) => texts.map((text) => element("p", {}, text));
  const row = ([thing, remark]) =>
    element("li", { className: /^(drop|skip) /.test(thing) ? "dropped" : "" }, span("thing", thing), span("faint", remark));
  const stage = ({ title, rows }) =>
    element("li", {}, element("h3", {}, title), element("ul", {}, ...(rows.length ? rows : [["", "none"]]).map(row)));
  return [...lines(before), element("ol", { className: "stages" }, ...stages.map(stage)), ...lines(after)];
}

export const failure = (error) => element("pre", { className: "error" }, error.message);
