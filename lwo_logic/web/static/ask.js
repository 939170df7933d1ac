// A query with its proof, counter-model or trace, beside the constraint graph.

import { choices, get, getFile, latest, ontologies, sheet } from "./bench.js";
import { complete } from "./complete.js";
import { $, $$, bind, bring, element, fill, saveAs } from "./page.js";
import { answer, failure, worked } from "./reasons.js";
import { zoomable } from "./zoom.js";

const [requestAnswer, requestPicture, requestTrace] = [latest(), latest(), latest()];
let picture = null;
let drawn = null;
let traced = null;

export function setUp() {
  const query = $("#query");
  bind(query, choices, "query");
  bind($("#positive"), choices, "positive", refresh);
  bind($("#around"), choices, "around", refresh, "change");
  complete(query, $("#completions"));
  zoomable($("#canvas"), $("#zoom"));
  for (const tab of $$("[data-reasons]")) {
    tab.onclick = () => {
      choices.reasons = tab.dataset.reasons;
      refreshTrace();
    };
  }
  $("#asked").onchange = (event) => turnTo(Number(event.target.value));
  $("#ask form").onsubmit = async (event) => {
    event.preventDefault();
    choices.answered = choices.query.trim();
    bring($("#ask"));
    await refresh();
    if ($("#ask").contains(document.activeElement)) bring($("#ask"));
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

export function put(id, query) {
  turnTo(id, query);
  $("#query").focus({ preventScroll: true });
  bring($("#ask"));
}

export async function refresh() {
  if (!sheet(choices.asked)) Object.assign(choices, { asked: ontologies()[0]?.id, answered: "", around: "" });
  const { asked, answered: query, naming, positive, around } = choices;
  $("#ask").hidden = !asked;
  refreshTrace();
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
      $("#answer").replaceChildren(failure(error));
      drawing = draw("");
    },
  );
  await drawing;
}

function showAnswer(found) {
  const hint = "Ask whether an inclusion follows. A yes comes with a proof, and a no with a counter-model.";
  $("#answer").replaceChildren(...(found ? answer(found) : [element("p", { className: "faint" }, hint)]));
}

// The trace is fetched only while it is looked at.
function refreshTrace() {
  const { asked, answered: query, naming, reasons } = choices;
  const key = JSON.stringify([asked, query, naming]);
  const show = (...content) => $("#trace").replaceChildren(...content);
  [$("#answer").hidden, $("#trace").hidden] = [reasons === "trace", reasons !== "trace"];
  $$("[data-reasons]").forEach((tab) => (tab.ariaPressed = tab.dataset.reasons === reasons));
  if (!asked || reasons !== "trace" || key === traced) return;
  traced = key;
  // The conclusion comes first, since the stages are long.
  const showTrace = ({ before, stages, after }) => show(...worked({ before: [...before, ...after], stages, after: [] }));
  requestTrace(get(`sheets/${asked}/trace`, { query, naming }), showTrace, (error) => show(failure(error)));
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
