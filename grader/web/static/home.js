// The list of problems: which have drafts, and a way to forget them.

import { keep, personalKeys, recall } from "./storage.js";

function show() {
  for (const link of document.querySelectorAll("[data-problem]")) {
    link.querySelector(".tag").hidden = !recall(`draft:${link.dataset.problem}`);
  }
  document.getElementById("saved").hidden = !personalKeys().length;
}

document.getElementById("forget").addEventListener("click", () => {
  if (!window.confirm("Delete all your drafts and your id from this browser?")) return;
  for (const key of personalKeys()) keep(key, "");
  show();
  const note = document.getElementById("forgotten");
  note.textContent = "Your drafts and your id are gone from this browser.";
  note.focus();
});

window.addEventListener("pageshow", show);
show();
