import { h } from "../ui/dom.js";
import { request } from "./api.js";
import { token } from "./token.js";

/**
 * Saves an answer of the API byte for byte. A link lets the browser stream it to disk, but cannot carry a token. With
 * one, a large answer is streamed to a file that the reader picks, where the browser can; else it becomes a blob.
 */
export async function download(url, fileName, { isLarge = false } = {}) {
  if (!token()) {
    follow(url, fileName);
  } else if (isLarge && window.showSaveFilePicker) {
    const file = await showSaveFilePicker({ suggestedName: fileName });
    const response = await request(url);
    await response.body.pipeTo(await file.createWritable());
  } else {
    save(await (await request(url)).blob(), fileName);
  }
}

export function save(blob, fileName) {
  const url = URL.createObjectURL(blob);
  follow(url, fileName);
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

function follow(href, fileName) {
  h("a", { href, download: fileName }).click();
}
