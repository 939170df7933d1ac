// Small helpers for the document. Users' text only ever enters it as text nodes.

export const $ = (selector, within = document) => within.querySelector(selector);
export const $$ = (selector, within = document) => [...within.querySelectorAll(selector)];

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const count = (n) => n.toLocaleString("en");

// All of it if it fits on the screen, or else its top.
export const bring = (part) => part.scrollIntoView({ block: part.offsetHeight > innerHeight - 100 ? "start" : "nearest" });

export function tell(text, kind = "error") {
  const box = $("#message");
  Object.assign(box, { hidden: !text, className: kind });
  $("pre", box).textContent = text;
}

// An event handler whose failure becomes a message, and leaves all else as it was.
export const action = (work) => async (event) => {
  tell("");
  try {
    await work(event);
  } catch (error) {
    tell(error.message);
  }
};

// Ties a control to a field of an object, in both directions.
export function bind(control, object, field, changed = () => {}, event = "input") {
  const property = control.type === "checkbox" ? "checked" : "value";
  control[property] = object[field];
  control.addEventListener(event, () => {
    object[field] = control[property];
    changed();
  });
}

export function fill(select, sheets, chosen) {
  const title = ({ name, expression }) => (expression ? `${name} = ${expression}` : name);
  select.replaceChildren(...sheets.map((sheet) => new Option(title(sheet), sheet.id)));
  select.value = chosen;
  select.disabled = !sheets.length;
}

export function onFile(button, input, work) {
  button.addEventListener("click", () => input.click());
  input.onchange = action(() => {
    const [file] = input.files;
    input.value = ""; // so that the same file can be chosen again
    return file && work(file);
  });
}

export function saveAs(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
