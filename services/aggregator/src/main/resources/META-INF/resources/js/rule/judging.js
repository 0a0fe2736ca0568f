import { post } from "../server/api.js";
import { form } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { notice } from "../ui/states.js";
import { judgement } from "./judgement.js";

/**
 * A form that has the server judge a rule, and the answer below it. An edit clears the answer,
 * so that it never stands under inputs that it is not for. A refusal marks the inputs whose `data-place` it names.
 * @param {{route: string, action: string, request: () => object, restrictions: string}} options
 */
export function judging({ route, action, request, restrictions }, ...content) {
  const answer = h("div.stack.judgement", { role: "status" });
  const submit = h("button.primary", action);
  const element = form("form.stack", submit, send, content, h("div.row", submit));
  const mark = (place) => {
    for (const input of element.querySelectorAll("[data-place]")) {
      input.ariaInvalid = place && input.dataset.place.startsWith(place) ? "true" : null;
    }
  };
  const clear = () => {
    fill(answer);
    mark("");
  };
  element.addEventListener("input", clear);

  async function send() {
    const sent = JSON.stringify(request());
    const reply = await post(route, sent).catch((error) => error);
    if (sent === JSON.stringify(request())) {
      const refused = reply instanceof Error;
      mark(refused ? reply.place : "");
      fill(answer, refused ? notice("danger", null, reply.message) : judgement(reply, restrictions));
    }
  }

  return { elements: [element, answer], clear };
}

/** A number is sent as it was typed, and read exactly. */
export function numberInput(place, value, label) {
  return h("input.short", {
    value,
    "aria-label": label,
    "data-place": place,
    autocomplete: "off",
    spellcheck: "false",
  });
}
