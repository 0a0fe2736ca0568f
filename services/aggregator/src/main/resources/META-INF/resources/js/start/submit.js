import { offerToJudge } from "../rule/refused.js";
import { post } from "../server/api.js";
import { go, paths } from "../ui/address.js";

/**
 * Submits a batch, and opens it unless the reader has left. A batch of one is opened at its result. The error for a body
 * that is too large has an `offer` to show beside it.
 */
export async function submit(body, query, signal) {
  const { id, size } = await post("submissions", body, query).catch(async (error) => {
    throw Object.assign(error, { offer: await offerToJudge(error, body) });
  });
  if (!signal.aborted) {
    go(size === 1 ? paths.result(id, 0) : paths.batch(id));
  }
}
