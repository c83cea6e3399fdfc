// Calls to the server: only the newest one's answer is used, and one that can't get through is tried again.

import { client } from "./storage.js";

const LONGEST_WAIT = 8000;
// Longer than the server lets a request upload, queue and run.
const GIVE_UP_AFTER = 100000;

const box = document.getElementById("trouble");
const troubles = new Map();

/** Show what is wrong with one source of trouble, or with no message, that nothing is. */
export function trouble(source, message = "") {
  troubles.set(source, message);
  const text = [...new Set(troubles.values())].join(" ").trim();
  if (box.textContent !== text) box.textContent = text;
  box.hidden = !text;
}

function send(path, body, signal) {
  const headers = { "Grader-Client": client };
  if (body === undefined) return fetch(path, { headers, signal });
  const isFile = body instanceof ArrayBuffer;
  headers["Content-Type"] = isFile ? "application/octet-stream" : "application/json";
  return fetch(path, { method: "POST", headers, signal, body: isFile ? body : JSON.stringify(body) });
}

async function attempt(path, body, controller) {
  const timer = setTimeout(() => controller.abort(), GIVE_UP_AFTER);
  try {
    const response = await send(path, body, controller.signal);
    const isJson = response.headers.get("Content-Type")?.startsWith("application/json");
    if (response.ok) return { result: await (isJson ? response.json() : response.blob()) };
    if (isJson) {
      const wait = 1000 * Number(response.headers.get("Retry-After"));
      return { message: (await response.json()).error.message, retry: wait > 0, wait };
    }
    // This came from something on the way, such as a proxy.
    return { message: `The server gave no result (status ${response.status}).`, retry: response.status > 500 };
  } catch {
    return { message: "The connection to the server is lost. Your text is still here.", retry: true };
  } finally {
    clearTimeout(timer);
  }
}

function pause(milliseconds) {
  return new Promise((resolve) => {
    const wake = () => {
      window.removeEventListener("online", wake);
      resolve();
    };
    window.addEventListener("online", wake);
    setTimeout(wake, milliseconds);
  });
}

/** A line of requests, each of which replaces the one before. */
export class Channel {
  #latest = 0;
  #controller;

  /** Whatever is on its way is no longer wanted. */
  cancel() {
    this.#latest += 1;
    this.#controller?.abort();
  }

  clear() {
    this.cancel();
    trouble(this);
  }

  /** Gives the result; null if the server refused; undefined if a newer request has replaced this one. */
  async request(path, body) {
    this.cancel();
    const turn = this.#latest;
    for (let tries = 0; turn === this.#latest; tries += 1) {
      this.#controller = new AbortController();
      const { result, message, retry, wait } = await attempt(path, body, this.#controller);
      if (turn !== this.#latest) break;
      trouble(this, retry ? `${message} Trying again…` : message);
      if (!retry) return result ?? null;
      // The jitter keeps a class from all coming back at the same instant.
      await pause((wait || Math.min(500 * 2 ** tries, LONGEST_WAIT)) * (1 + Math.random() / 2));
    }
    return undefined;
  }
}
