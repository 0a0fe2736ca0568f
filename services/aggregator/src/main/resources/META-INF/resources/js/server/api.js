// Calls to the public API of docs/reference/api.md. Paths are relative, so the page also works under a proxy's prefix.

import { queryString } from "../ui/address.js";
import { askForToken, token } from "./token.js";

/** A refusal by the server, or with status 0, no answer at all. */
export class Problem extends Error {
  constructor({ status, detail, place }) {
    super(detail);
    this.status = status;
    this.place = place ?? "";
  }

  /** Whether asking again later may help. */
  get isTransient() {
    return [0, 429, 502, 503, 504].includes(this.status);
  }
}

export function apiUrl(path, query = {}) {
  return `api/v1/${path}${queryString(query)}`;
}

/** Fetches, asking for the token if need be. Any answer but a success is thrown as a {@link Problem}. */
export async function request(url, options = {}) {
  for (;;) {
    const sent = token();
    const headers = sent ? { Authorization: `Bearer ${sent}` } : {};
    const response = await fetch(url, { ...options, headers, cache: "no-store" }).catch(unreachable);
    if (response.ok) {
      return response;
    }
    const problem = await response.json().catch(() => ({}));
    if (response.status !== 401 || !(token() !== sent || (await askForToken()))) {
      throw new Problem({ detail: `The server answered ${response.status}.`, ...problem, status: response.status });
    }
  }
}

export async function get(path, query, signal) {
  return (await request(apiUrl(path, query), { signal })).json().catch(unreachable);
}

export async function post(path, body, query) {
  return (await request(apiUrl(path, query), { method: "POST", body })).json().catch(unreachable);
}

export async function remove(path) {
  await request(apiUrl(path), { method: "DELETE" });
}

/** The result, or undefined while it is not there. As a page of one, since waiting for it is no error. */
export async function findResult(id, index, signal) {
  const page = await get(`batches/${id}/results`, { "min.index": index, "max.index": index }, signal);
  return page.results[0];
}

function unreachable(error) {
  throw error.name === "AbortError" ? error : new Problem({ status: 0, detail: "The server cannot be reached." });
}
