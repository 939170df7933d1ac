// Completes the term that is being typed in a query.

import { choices, get, latest } from "./bench.js";
import { $$, element } from "./page.js";
import { named } from "./tree.js";

export function complete(input, list) {
  const request = latest();
  let [found, at, typing] = [null, -1, 0];
  const before = () => input.value.slice(0, input.selectionStart);

  function show(offered) {
    found = offered?.terms.length ? offered : null;
    const option = (term, i) => {
      const onmousedown = (event) => {
        event.preventDefault(); // the box keeps the focus
        take(i);
      };
      return element("li", { role: "option", id: `completion-${i}`, onmousedown }, ...named(term));
    };
    list.replaceChildren(...(found?.terms.map(option) ?? []));
    input.ariaExpanded = !(list.hidden = !found);
    point(-1);
  }

  function point(i) {
    at = i;
    $$("li", list).forEach((option, j) => (option.ariaSelected = i === j));
    input.setAttribute("aria-activedescendant", i < 0 ? "" : `completion-${i}`);
  }

  function close() {
    clearTimeout(typing);
    request(null, show);
  }

  function take(i) {
    const end = input.selectionStart;
    if (before().endsWith(found.word)) input.setRangeText(found.terms[i].spelling, end - found.word.length, end, "end");
    choices.query = input.value;
    close();
  }

  input.addEventListener("input", () => {
    close();
    const ask = () => get(`sheets/${choices.asked}/completions`, { text: before(), naming: choices.naming });
    typing = setTimeout(() => request(ask(), show, close), 120);
  });
  input.addEventListener("blur", close);
  input.addEventListener("keydown", (event) => {
    const { key } = event;
    if (found && (key === "ArrowDown" || key === "ArrowUp")) {
      const n = found.terms.length;
      point(key === "ArrowDown" ? (at + 1) % n : (Math.max(at, 0) + n - 1) % n);
    } else if (found && ((key === "Tab" && !event.shiftKey) || (key === "Enter" && at >= 0))) {
      take(Math.max(at, 0));
    } else {
      if (key === "Enter" || key === "Escape") close();
      return;
    }
    event.preventDefault();
  });
}
