// Pan and zoom for a picture. The frame scrolls, so touch and the arrow keys pan it already.

import { $ } from "./page.js";

const STEP = 1.3;
const LEGIBLE = 0.5; // a picture does not open at a smaller scale

export function zoomable(frame, controls) {
  const image = $("img", frame);
  const fitting = () =>
    Math.min(1, (frame.offsetWidth - 4) / image.naturalWidth, (frame.offsetHeight - 4) / image.naturalHeight);
  let scale = null; // none while the picture fits the frame
  const lay = () => (image.style.width = `${image.naturalWidth * (scale ?? fitting())}px`);

  function fit() {
    scale = null;
    lay();
  }

  // The point under the pointer, or else the middle, stays where it is.
  function zoom(by, event) {
    const [box, old] = [frame.getBoundingClientRect(), image.getBoundingClientRect()];
    const [x, y] = [event?.clientX ?? box.left + box.width / 2, event?.clientY ?? box.top + box.height / 2];
    scale = Math.min(4, Math.max(fitting(), (scale ?? fitting()) * by));
    lay();
    const now = image.getBoundingClientRect();
    const grown = now.width / old.width;
    frame.scrollBy(now.left + (x - old.left) * grown - x, now.top + (y - old.top) * grown - y);
  }

  const commands = { "+": () => zoom(STEP), "=": () => zoom(STEP), "-": () => zoom(1 / STEP), 0: fit };
  controls.onclick = ({ target }) => commands[target.dataset.key]?.();
  frame.onkeydown = (event) => void (!event.ctrlKey && !event.metaKey && commands[event.key]?.());
  frame.ondblclick = (event) => zoom(STEP ** 2, event);
  // A plain wheel scrolls the page past the picture, until the picture has been clicked.
  frame.onwheel = (event) => {
    if (!event.ctrlKey && document.activeElement !== frame) return;
    event.preventDefault();
    zoom(STEP ** -Math.max(-1, Math.min(1, event.deltaY / 50)), event);
  };
  frame.onpointerdown = ({ target, pointerType, pointerId, offsetX, offsetY }) => {
    const isOnScrollbar = target === frame && (offsetX > frame.clientWidth || offsetY > frame.clientHeight);
    if (pointerType === "mouse" && !isOnScrollbar) frame.setPointerCapture(pointerId);
  };
  frame.onpointermove = (event) => {
    if (frame.hasPointerCapture(event.pointerId)) frame.scrollBy(-event.movementX, -event.movementY);
  };
  image.onload = () => {
    fit();
    if (fitting() < LEGIBLE) zoom(LEGIBLE / fitting());
  };
  new ResizeObserver(lay).observe(frame);
}
