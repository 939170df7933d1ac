// The page of one term. Every term on it is a link, and every fact can be asked why.

import { choices, get, latest } from "./bench.js";
import { $, count, element } from "./page.js";
import { answer, failure } from "./reasons.js";

const MOST = 30; // facts under one heading, until more are asked for

export class TermPage {
  // `pane` has showTerm(iri, leave, via), reveal(way) and ask(query).
  constructor(root, state, pane) {
    Object.assign(this, { box: $(".term", root), state, pane, request: latest() });
  }

  load(leave = false, most = MOST) {
    const { id, term: iri } = this.state;
    const hint = element("p", { className: "faint" }, "Choose a class in the tree, or find a term by its name, its label or a synonym.");
    return this.request(
      iri && get(`sheets/${id}/term`, { iri, most, naming: choices.naming }),
      (found) => {
        this.box.replaceChildren(...(found ? this.page(found, most) : [hint]));
        if (!found || most !== MOST) return;
        this.box.scrollTop = 0;
        if (leave) $("h3", this.box).focus();
        this.pane.reveal(found.way);
      },
      (error) => this.box.replaceChildren(failure(error)),
    );
  }

  page({ iri, name, label, kind, notes, emptiness, words, sections, outside }, most) {
    const entry = (heading, ...content) => [element("dt", {}, heading), element("dd", {}, ...content)];
    const paragraphs = (texts, className = "") => texts.map((text) => element("p", { className }, text));
    const facts = (origin, own) => own.map((fact) => this.fact(fact, origin));
    const back = element("button", { type: "button", hidden: !this.state.trail.length, onclick: () => this.pane.showTerm(null, true) }, "‹ Back");
    const more = (n) =>
      element("button", { type: "button", className: "quiet", hidden: !n, onclick: () => this.load(false, most * 10) }, `${count(n)} more…`);
    const { via } = this.state;
    const entries = [
      via ? entry("reached by", element("ul", {}, this.fact(via, via.origin))) : [],
      ...words.map(([heading, texts]) => entry(heading, ...paragraphs(heading === "synonyms" ? [texts.join(" · ")] : texts))),
      ...sections.map((own) =>
        entry(own.heading, element("ul", {}, ...facts("stated", own.stated), ...facts("inferred", own.inferred)), more(own.more))),
      outside.length ? entry("also stated", ...paragraphs(outside)) : [],
    ];
    return [
      element("div", { className: "bar" }, element("h3", { tabIndex: -1 }, label || name), back),
      element("p", { className: "faint" }, [kind, label && name, iri].filter(Boolean).join(" · ")),
      ...paragraphs(notes, "doubt"),
      element("ul", {}, ...facts("inferred", emptiness ? [{ parts: [emptiness], query: emptiness }] : [])),
      element("dl", {}, ...entries.flat()),
    ];
  }

  fact({ parts, whole = parts, query }, origin) {
    const link = ({ iri, text, aside }) => {
      const onclick = (event) => {
        event.preventDefault();
        this.pane.showTerm(iri, true, { parts: whole, query, origin });
      };
      return element("a", { href: "#", title: aside, onclick }, text);
    };
    const claim = element("span", {}, ...parts.map((part) => (part.iri ? link(part) : element("span", { className: "sign" }, part))));
    const reasons = element("div", { className: "reasons", hidden: true, ariaLive: "polite" });
    const why = element("button", { type: "button", className: "quiet", ariaExpanded: false, ariaLabel: `Why ${claim.textContent}?` }, "why?");
    why.onclick = async () => {
      why.ariaExpanded = !(reasons.hidden = !reasons.hidden);
      if (reasons.hasChildNodes()) return;
      const further = element("button", { type: "button", onclick: () => this.pane.ask(query) }, "Trace and picture");
      const content = await get(`sheets/${this.state.id}/answer`, { query, naming: choices.naming }).then(answer, (error) => [failure(error)]);
      reasons.replaceChildren(...content, further);
      reasons.parentElement.scrollIntoView({ block: "nearest" });
    };
    return element("li", {}, claim, " ", element("small", { className: origin }, origin), " ", why, reasons);
  }
}
