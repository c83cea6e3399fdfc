// The page that audits any text. A file is audited as it is, so that the report's lines are the file's own.

import { Channel } from "./api.js";
import { byId, text, useDraft, useFiles, useResults } from "./workspace.js";

const PAUSE = 500;

const downloads = new Channel();
let file = null;

function request(path) {
  if (file) return [`${path}?${new URLSearchParams({ name: file.name })}`, file.bytes];
  return text.value.trim() ? [path, { text: text.value }] : null;
}

const refresh = useResults(
  () => request("/api/audit"),
  (result) => {
    // The server has escaped all that the text holds.
    byId("reading").innerHTML = result?.html ?? "";
    byId("download").disabled = !result;
    return result?.summary ?? "";
  },
);

function use(opened) {
  file = opened;
  byId("opened").hidden = !file;
  byId("opened").firstElementChild.textContent = file ? `The report is on ${file.name}.` : "";
  text.parentElement.hidden = Boolean(file);
  refresh();
}

useDraft("audit", () => refresh(PAUSE));
useFiles((name, bytes) => use({ name, bytes }));

byId("restore").addEventListener("click", () => {
  use(null);
  text.focus();
});

byId("download").addEventListener("click", async () => {
  const wanted = request("/api/report");
  const name = file ? `${file.name.replace(/\.[^.]*$/, "")}-report.html` : "report.html";
  const report = wanted && (await downloads.request(...wanted));
  if (!report) return;
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(report), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
});

refresh();
