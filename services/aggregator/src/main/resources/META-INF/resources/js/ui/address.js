// The page's own addresses. They follow the "#", so the server has only one page to serve.

export const paths = {
  start: "#/",
  batches: "#/batches",
  batch: (id) => `#/batches/${id}`,
  result: (id, index) => `#/batches/${id}/results/${index}`,
  edit: (id, index) => `#/batches/${id}/results/${index}/edit`,
};

export function currentAddress() {
  const [path, ...query] = location.hash.slice(1).split("?");
  return { path, query: new URLSearchParams(query.join("?")) };
}

export function go(path) {
  location.hash = path;
}

/** Keeps a view's choices in its address, without a step in the history. An empty choice is dropped. */
export function remember(choices) {
  const { path, query } = currentAddress();
  const rest = queryString({ ...Object.fromEntries(query), ...choices });
  history.replaceState(null, "", `#${path}${rest}`);
}

/** "?a=1&b=2" from the fields that have a value, or "". */
export function queryString(fields) {
  const given = Object.entries(fields).filter(([, value]) => (value ?? "") !== "");
  return given.length === 0 ? "" : `?${new URLSearchParams(given)}`;
}

export function setTitle(title) {
  document.title = `${title} · anonvote`;
}
