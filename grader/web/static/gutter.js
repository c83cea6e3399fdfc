// Line numbers and verdict signs beside the text box. An unseen copy of the text wraps as the box does, and sizes it.

import { byId, text } from "./workspace.js";

const WORST_FIRST = ["error", "misprint", "unchecked", "carried", "drift", "ok"];
const MOST_LINES = 1000;

const gutter = byId("gutter");
// A sign stays only while its line reads as it did when it was checked.
let checked = [];

export function drawLines() {
  const lines = text.value.split("\n");
  if (lines.length > MOST_LINES) lines.push(lines.splice(MOST_LINES).join("\n"));
  const rows = lines.map((line, index) => {
    const row = document.createElement("div");
    row.textContent = line || " ";
    if (checked[index]?.verdict && checked[index].line === line) {
      row.className = `has-${checked[index].verdict}`;
      row.append(byId("signs").content.querySelector(`.${checked[index].verdict}`).cloneNode(true));
    }
    return row;
  });
  gutter.replaceChildren(...rows);
}

export function drawVerdicts(result) {
  const found = result ? [...result.steps, ...result.unread.map(({ line }) => ({ line, verdict: "unchecked" }))] : [];
  checked = text.value.split("\n", MOST_LINES).map((line, index) => ({
    line,
    verdict: WORST_FIRST.find((verdict) => found.some((step) => step.line === index + 1 && step.verdict === verdict)),
  }));
  drawLines();
}

export function goToLine(number) {
  const end = text.value.split("\n", number).join("\n").length;
  text.focus({ preventScroll: true });
  text.setSelectionRange(end, end);
  gutter.children[number - 1]?.scrollIntoView({ block: "center" });
}
