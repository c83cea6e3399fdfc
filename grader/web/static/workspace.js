// What both pages have: a text box with its draft, files dropped on it, and results that follow it.

import { Channel, trouble } from "./api.js";
import { keep, recall, watch } from "./storage.js";

export const byId = (id) => document.getElementById(id);
export const text = byId("text");

/** Fill the box from its draft, keep that up to date, and call `changed` at each edit. Gives a way to set the text. */
export function useDraft(key, changed) {
  const edited = () => {
    const kept = keep(key, text.value);
    trouble("draft", kept ? "" : "This browser can't save your draft. Copy it somewhere safe before you leave.");
    changed();
  };
  // Text typed before this script ran is not thrown away.
  if (text.value) keep(key, text.value);
  else text.value = recall(key);
  text.addEventListener("input", edited);
  watch(key, (value) => {
    text.value = value;
    changed();
  });
  return (value) => {
    text.value = value;
    edited();
  };
}

/** Call `opened` with the name and bytes of a file that is chosen, dropped or pasted. */
export function useFiles(opened) {
  const take = async (files) => {
    const limit = Number(text.dataset.fileLimit);
    if (files.length > 1) return trouble("file", "Open one file at a time.");
    const [file] = files;
    if (file.size > limit) {
      return trouble("file", `${file.name} is over the limit of ${limit / 1e6} MB. Try it without its pictures.`);
    }
    const bytes = await file.arrayBuffer().catch(() => null);
    trouble("file", bytes ? "" : `${file.name} could not be opened. Is it a folder?`);
    return bytes && opened(file.name, bytes);
  };
  const dragging = (event, isOver) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", isOver);
  };
  byId("open").addEventListener("click", () => byId("file").click());
  byId("file").addEventListener("change", ({ target }) => {
    if (target.files.length) take([...target.files]);
    target.value = "";
  });
  window.addEventListener("dragover", (event) => dragging(event, true));
  window.addEventListener("dragleave", (event) => dragging(event, false));
  window.addEventListener("drop", (event) => {
    dragging(event, false);
    if (event.dataTransfer.files.length) take([...event.dataTransfer.files]);
  });
  text.addEventListener("paste", ({ clipboardData }) => {
    if (clipboardData.files.length && !clipboardData.getData("text")) take([...clipboardData.files]);
  });
  text.addEventListener("input", () => trouble("file"));
}

let announcing;

/** Tell a screen reader, once typing has paused and only if it is news. */
export function announce(message, delay) {
  clearTimeout(announcing);
  announcing = setTimeout(() => {
    if (byId("announcer").textContent !== message) byId("announcer").textContent = message;
  }, delay);
}

/**
 * Keep the results in step with the page. `ask` gives a request's path and body, or null if there is nothing to check.
 * `show` gets the result, or null. Gives a function to call, with a delay, whenever the page changes.
 */
export function useResults(ask, show) {
  const channel = new Channel();
  let timer;
  const update = async (delay) => {
    const request = ask();
    if (!request) channel.clear();
    const result = request ? await channel.request(...request) : null;
    if (result === undefined) return;
    document.body.classList.remove("stale");
    byId("results").removeAttribute("aria-busy");
    byId("example").hidden = Boolean(request);
    announce(show(result), delay ? 900 : 0);
  };
  return (delay = 0) => {
    channel.cancel();
    clearTimeout(timer);
    clearTimeout(announcing);
    // Verdicts on text that has since changed fade, so that they aren't taken for verdicts on the new.
    document.body.classList.add("stale");
    byId("results").setAttribute("aria-busy", "true");
    timer = setTimeout(update, delay, delay);
  };
}
