// The build copies these files here from examples/.

import { request } from "../server/api.js";
import { button, card } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { submit } from "./submit.js";

const EXAMPLES = [
  ["paper.json", "The paper’s example", "Three members, two of them with much at stake"],
  ["anes-1996.csv", "A survey table", "Counts of answers by education, as CSV"],
  ["sweep.json", "A sweep", "Welfare curves as the types grow alike"],
  ["sweep-2d.json", "A heat map", "The gain over a sweep of two parameters"],
  ["sample.json", "A random sample", "How often does a committee gain at all?"],
  ["search.json", "A search", "Which committee gains the most?"],
];

async function read(file) {
  return (await request(`examples/${file}`)).text();
}

/** The paper's environment, with each number as the text that the file has. */
export async function paperEnvironment() {
  const stringOrNumber = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;
  return JSON.parse(
    (await read("paper.json")).replace(stringOrNumber, (text) => (text[0] === '"' ? text : `"${text}"`)),
  );
}

/** @param {(text: string) => void} edit */
export function examples(edit, signal) {
  return h(
    "ul.examples",
    { "aria-label": "Examples" },
    EXAMPLES.map(([file, title, note]) => {
      const run = async () => submit(await read(file), { name: file.endsWith(".csv") ? file : null }, signal);
      return h(
        "li",
        h("h3", title),
        h("p.note", note),
        h(
          "div.row.apart",
          button("Run", run, { kind: "quiet.run", label: `Run: ${title}` }),
          button("Edit", async () => edit(await read(file)), { kind: "quiet.edit", label: `Edit: ${title}` }),
        ),
      );
    }),
  );
}
