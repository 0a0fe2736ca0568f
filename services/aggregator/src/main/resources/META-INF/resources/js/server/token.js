// The server's token. It is kept for as long as the tab is open, and never put in an address.

import { field } from "../ui/controls.js";
import { ask } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { notice } from "../ui/states.js";

const KEY = "anonvote.token";
const forget = document.getElementById("forget-token");
let question = null;

export function token() {
  return sessionStorage.getItem(KEY);
}

/** Resolves to whether a token was given. Requests that are refused together share one dialog. */
export function askForToken() {
  question ??= showDialog().finally(() => (question = null));
  return question;
}

export function offerToForgetToken() {
  forget.hidden = !token();
  forget.addEventListener("click", () => {
    sessionStorage.removeItem(KEY);
    location.reload();
  });
}

async function showDialog() {
  const input = h("input", {
    type: "password",
    required: true,
    pattern: " *[!-~]+ *",
    title: "Letters, digits and punctuation, with no spaces",
    autocomplete: "current-password",
  });
  const given = await ask(
    { title: "This server needs a token", yes: "Continue", no: "Not now" },
    h("p", "Whoever runs it has set one as ", h("code", "ANONVOTE_TOKEN"), ". It is kept until you close this tab."),
    token() && notice("danger", "That token was not accepted."),
    field("Token", input),
  );
  if (given) {
    sessionStorage.setItem(KEY, input.value.trim());
  } else {
    sessionStorage.removeItem(KEY);
  }
  forget.hidden = !given;
  return given;
}
