// A query with its proof or counter-model, beside the constraint graph.

import { choices, get, getFile, latest, ontologies, sheet } from "./bench.js";
import { $, bind, element, fill, saveAs } from "./page.js";

const [requestAnswer, requestPicture] = [latest(), latest()];
let picture = null;
let drawn = null;

export function setUp() {
  const query = $("#query");
  bind(query, choices, "query");
  bind($("#positive"), choices, "positive", refresh);
  bind($("#around"), choices, "around", refresh, "change");
  bind($("#zoom"), choices, "zoom", refresh);
  $("#asked").onchange = (event) => turnTo(Number(event.target.value));
  $("#ask form").onsubmit = async (event) => {
    event.preventDefault();
    choices.answered = choices.query.trim();
    await refresh();
    $("#ask").scrollIntoView({ block: "nearest" });
  };
  $("#save-picture").onclick = () => saveAs(picture, `${sheet(choices.asked).name}.svg`);
  for (const symbol of "⊑≡¬∃⊓⁻∘≥≤⊥") {
    const onclick = () => {
      query.setRangeText(symbol, query.selectionStart, query.selectionEnd, "end");
      choices.query = query.value;
      query.focus();
    };
    $("#symbols").append(element("button", { type: "button", tabIndex: -1, onclick }, symbol));
  }
}

export function turnTo(id, query = "") {
  Object.assign(choices, { asked: id, answered: query, around: "", query: query || choices.query });
  refresh();
}

export async function refresh() {
  if (!sheet(choices.asked)) Object.assign(choices, { asked: ontologies()[0]?.id, answered: "", around: "" });
  const { asked, answered: query, naming, positive, around, zoom } = choices;
  $("#ask").hidden = !asked;
  $("#canvas").className = zoom ? "" : "fit";
  [$("#query").value, $("#around").value] = [choices.query, around];
  fill($("#asked"), ontologies(), asked);
  const key = JSON.stringify([asked, query, naming, positive, around]);
  if (!asked || key === drawn) return;
  drawn = key;
  $("#save-picture").disabled = true;
  const draw = (query) =>
    requestPicture(getFile(`sheets/${asked}/picture.svg`, { query, positive, around }), showPicture, (error) =>
      showPicture({ notes: error.message }),
    );
  let drawing;
  await requestAnswer(
    query && get(`sheets/${asked}/answer`, { query, naming }),
    (found) => {
      showAnswer(found);
      drawing = draw(query);
    },
    (error) => {
      $("#answer").replaceChildren(element("pre", { className: "error" }, error.message));
      drawing = draw("");
    },
  );
  await drawing;
}

function showAnswer(found) {
  if (!found) {
    const hint = "Ask whether an inclusion follows. A yes comes with a proof, and a no with a counter-model.";
    return $("#answer").replaceChildren(element("p", { className: "faint" }, hint));
  }
  const cell = (className, text) => element("span", { className }, text);
  const step = ([branch, conclusion, rule, source]) =>
    element("li", {}, cell("branch", branch), element("div", {},
      cell("conclusion", conclusion), " ", cell("rule", rule), " ", cell("source faint", source)));
  $("#answer").replaceChildren(
    element("p", { className: "verdict" }, element("strong", { className: found.answer }, found.answer), " ", found.query),
    element("pre", { className: "doubt" }, found.note),
    element("ol", { className: "proof" }, ...found.proof.map(step)),
    element("pre", { className: "model" }, found.counter_model),
  );
}

function showPicture({ blob, notes }) {
  const image = $("#canvas img");
  picture = blob;
  $("#picture-note").textContent = notes;
  $("#canvas").hidden = $("#save-picture").disabled = !blob;
  URL.revokeObjectURL(image.src);
  // As an image, an SVG can run no script and load nothing.
  if (blob) image.src = URL.createObjectURL(blob);
}
