// The page's own addresses. They follow the "#", so the server has only one page to serve.

export const paths = {
  start: "#/",
  judge: "#/judge",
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
  history.replaceState(null, "", withChoices(choices));
}

/** As `remember`, but as a step that Back undoes. The view learns of it through `followChoices`. */
export function advance(choices) {
  const address = withChoices(choices);
  if (address !== location.hash) {
    history.pushState(null, "", address);
    tellChoices();
  }
}

/** Calls `follow` with the address's query, now and whenever only that changes. The view is then not built again. */
export function followChoices(follow, signal) {
  const { path, query } = currentAddress();
  const listener = (event) => {
    if (currentAddress().path === path) {
      event.preventDefault();
      follow(currentAddress().query);
    }
  };
  addEventListener("choices", listener, { signal });
  follow(query);
}

/** @returns {boolean} whether the view that is shown has followed the address by itself */
export function tellChoices() {
  return !dispatchEvent(new Event("choices", { cancelable: true }));
}

function withChoices(choices) {
  const { path, query } = currentAddress();
  return `#${path}${queryString({ ...Object.fromEntries(query), ...choices })}`;
}

/** "?a=1&b=2" from the fields that have a value, or "". */
export function queryString(fields) {
  const given = Object.entries(fields).filter(([, value]) => (value ?? "") !== "");
  return given.length === 0 ? "" : `?${new URLSearchParams(given)}`;
}

export function setTitle(title) {
  document.title = `${title} · anonvote`;
}
