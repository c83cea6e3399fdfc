// The page on which a student works a problem.

import { Channel } from "./api.js";
import { drawLines, drawVerdicts, goToLine } from "./gutter.js";
import { keep, recall } from "./storage.js";
import { byId, text, useDraft, useFiles, useResults } from "./workspace.js";

const PAUSE = 250;

const { id } = byId("problem").dataset;
const route = `/api/problems/${encodeURIComponent(id)}`;
const rungs = [...byId("rungs").children];
const [statements, solutions, files] = [new Channel(), new Channel(), new Channel()];

// The id whose numbers are on the page; null until they have come.
let student = "";
let climbed = 0;
let hintLine = null;
let earlier = "";

const rung = () => rungs[climbed - 1]?.dataset.rung ?? "none";
const forStudent = (path, who) => `${path}?${new URLSearchParams({ student: who })}`;

// Checking

const refresh = useResults(ask, show);

function ask() {
  if (student === null || !(text.value.trim() || climbed)) return null;
  return [`${route}/check`, { text: text.value, help: rung(), student }];
}

function show(result) {
  const working = text.value.trim() ? result : null;
  // The server has escaped all that a student wrote.
  byId("reading").innerHTML = working?.html.working ?? "";
  byId("marks").innerHTML = working?.html.marks ?? "";
  byId("summary").textContent = working?.summary ?? "";
  byId("example").hidden = Boolean(text.value.trim());
  drawVerdicts(working);
  const hint = result?.hint && (working ? result.hint.text : "Type a step first, and this will point to any mistake.");
  hintLine = result?.hint?.line;
  byId("hint").hidden = !hint;
  byId("hint").firstElementChild.textContent = hint ?? "";
  byId("goto").hidden = !hintLine;
  const total = byId("marks").querySelector(".total")?.textContent.trim();
  return [hint, working?.summary, total].filter(Boolean).join(" ");
}

const setText = useDraft(`draft:${id}`, () => {
  files.clear();
  drawLines();
  refresh(PAUSE);
});

// Help

function climb(to) {
  climbed = to;
  rungs.forEach((item, index) => {
    item.classList.toggle("reached", index < climbed);
    item.ariaCurrent = index === climbed - 1 ? "step" : null;
  });
  const next = rungs[climbed];
  const verb = next?.dataset.rung === "solution" ? "Show" : "Hint:";
  byId("more").textContent = next ? `${verb} ${next.textContent.toLowerCase()}` : "No more help";
  // A disabled button would drop the keyboard's focus.
  byId("more").ariaDisabled = String(!next);
  byId("less").hidden = !climbed;
  refresh();
  showSolution();
}

async function showSolution() {
  solutions.clear();
  byId("solution").hidden = true;
  const solution = rung() === "solution" && (await solutions.request(forStudent(`${route}/solution`, student ?? "")));
  if (!solution) return;
  byId("solution").lastElementChild.innerHTML = solution.html;
  byId("solution").hidden = false;
  byId("solution").firstElementChild.focus({ preventScroll: true });
  byId("solution").scrollIntoView();
}

byId("more").addEventListener("click", () => climbed < rungs.length && climb(climbed + 1));
byId("less").addEventListener("click", () => {
  byId("more").focus();
  climb(0);
});
byId("goto").addEventListener("click", () => goToLine(hintLine));

// A student's own variant

async function become(who) {
  student = null;
  climb(0);
  byId("statement").classList.add("waiting");
  const problem = await statements.request(forStudent(route, who));
  if (!problem) return;
  student = who;
  keep("student", who);
  byId("statement").innerHTML = problem.html;
  byId("statement").classList.remove("waiting");
  byId("whose").textContent = who ? `These are the numbers for ${who}.` : "These are the numbers with no id.";
  refresh();
}

// An id that is typed and then left counts too, or the page would show one id and mark for another.
for (const kind of ["submit", "change"]) {
  byId("identity")?.addEventListener(kind, (event) => {
    event.preventDefault();
    const who = byId("student").value.trim();
    if (who !== student) become(who);
  });
}

// Files, and keys that a phone makes hard to reach

useFiles(async (name, bytes) => {
  const file = await files.request(`/api/read?${new URLSearchParams({ name })}`, bytes);
  if (!file) return;
  earlier = text.value;
  setText(file.text);
  byId("opened").hidden = false;
  byId("opened").firstElementChild.textContent = [`Opened ${name}.`, ...file.notices.map((one) => one.message)].join(" ");
  byId("restore").hidden = !earlier.trim();
});

byId("restore").addEventListener("click", () => {
  setText(earlier);
  byId("opened").hidden = true;
  text.focus();
});

byId("keys").addEventListener("mousedown", (event) => event.preventDefault());
byId("keys").addEventListener("click", ({ target }) => {
  if (!target.matches("button")) return;
  text.focus();
  // Unlike setting the value, this can be undone.
  document.execCommand("insertText", false, target.textContent);
});

drawLines();
if (byId("student") && recall("student")) become((byId("student").value = recall("student")));
else refresh();
