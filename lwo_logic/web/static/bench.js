// The server's bench as the page knows it, and what the user has chosen, ticked and typed.

import { $ } from "./page.js";

export const bench = { sheets: [] };
export const choices = {
  naming: "short", renamings: "", all: false, panes: {}, ticked: {}, drafts: {},
  asked: null, query: "", answered: "", positive: false, around: "", reasons: "proof",
};

export const sheet = (id) => bench.sheets.find((sheet) => sheet.id === id);
export const ontologies = () => bench.sheets.filter((sheet) => sheet.kind === "ontology");

export async function start() {
  await change("GET", "sheets");
  const key = `lwo ${bench.token}`;
  const saved = sessionStorage.getItem(key);
  Object.assign(choices, JSON.parse(saved));
  addEventListener("pagehide", () => sessionStorage.setItem(key, JSON.stringify(choices)));
  return !saved;
}

let pending = 0;

function working(more) {
  pending += more;
  $("main").ariaBusy = pending > 0;
  $("#busy").textContent = pending ? "Working…" : "";
}

async function call(path, parameters, options, read) {
  working(1);
  try {
    const response = await fetch(`/api/${path}?${new URLSearchParams(parameters)}`, options).catch(() => {
      throw new Error("The server does not answer. Is lwo serve still running?");
    });
    if (!response.ok) {
      const { error, ...place } = await response.json();
      throw Object.assign(new Error(error), place);
    }
    return await read(response);
  } finally {
    working(-1);
  }
}

export const get = (path, parameters = {}) => call(path, parameters, {}, (r) => r.json());

export const getFile = (path, parameters = {}) =>
  call(path, parameters, {}, async (response) => ({
    blob: await response.blob(),
    notes: JSON.parse(response.headers.get("Lwo-Notes")).join("\n"),
  }));

// Sends a file or a value, and returns the id of the sheet that this made, if any.
export async function change(method, path, content) {
  const isFile = content instanceof File;
  if (isFile && content.size > bench.limit) {
    throw new Error(`${content.name}: an upload may have at most ${bench.limit >> 20} MiB`);
  }
  const options = {
    method,
    body: isFile ? content : JSON.stringify(content),
    headers: { "Content-Type": isFile ? "application/octet-stream" : "application/json" },
  };
  Object.assign(bench, await call(path, isFile ? { name: content.name } : {}, options, (r) => r.json()));
  return bench.new;
}

// Wraps a request so that an answer which a later request has overtaken is never shown.
export function latest() {
  let count = 0;
  return async (request, show, fail) => {
    const mine = ++count;
    const [outcome] = await Promise.allSettled([request]);
    if (mine !== count) return;
    if (outcome.status === "fulfilled") show(outcome.value);
    else fail(outcome.reason);
  };
}
