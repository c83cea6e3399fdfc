// What is kept in the browser: drafts, a student's id, and the name that the server counts requests by.

const PREFIX = "grader:1:";

// A browser may block storage, or run out of it. The page then works without.
function attempt(action, otherwise) {
  try {
    return action(window.localStorage);
  } catch (error) {
    if (error instanceof DOMException) return otherwise;
    throw error;
  }
}

export function recall(key) {
  return attempt((storage) => storage.getItem(PREFIX + key), null) ?? "";
}

/** Gives false if the value could not be kept. */
export function keep(key, value) {
  return attempt((storage) => {
    if (value) storage.setItem(PREFIX + key, value);
    else storage.removeItem(PREFIX + key);
    return true;
  }, false);
}

/** The keys of all that the student has typed. */
export function personalKeys() {
  return attempt(Object.keys, [])
    .filter((key) => key.startsWith(PREFIX) && key !== `${PREFIX}client`)
    .map((key) => key.slice(PREFIX.length));
}

/** Follow another tab's changes, so that an old tab can't overwrite newer work. */
export function watch(key, changed) {
  window.addEventListener("storage", (event) => {
    if (event.key === PREFIX + key) changed(event.newValue ?? "");
  });
}

export const client = recall("client") || crypto.getRandomValues(new Uint32Array(3)).join("-");
keep("client", client);
