// From a file with one row for each respondent to an environment. The server counts the rows and keeps none of them.

import { post } from "../server/api.js";
import { count, number } from "../text/format.js";
import { parse } from "../text/fraction.js";
import { button, card, field, form, scrolling, select } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { notice } from "../ui/states.js";
import { questionTicks } from "./agenda.js";
import { answerRequest, sharesValuedCode, strengthRequest } from "./codes.js";
import { codingView } from "./coding.js";
import { labelTable } from "./labels.js";
import { keepEdits, pooledLabels } from "./pooled.js";
import { submit } from "./submit.js";

const ownNumber = (label) => (label.isNumber && !label.isMissingCode ? label.label : "");

/** What a column may be chosen for, by the option that names it. `values` is the option that takes its numbers. */
const ROLES = {
  group: { title: "Group", blank: "Choose…", noun: "Seats", values: "seats", hint: () => "share" },
  answer: { title: "Answer", blank: "Choose…", noun: "Value", values: "value", hint: ownNumber, usual: true },
  strength: { title: "Strength", blank: "None", noun: "Factor", values: "strength-value", hint: ownNumber },
  weight: { title: "Survey weight", blank: "None" },
  count: { title: "Count of people", blank: "None" },
};

/** A choice that is still to be made, with the control at which to make it. */
class Unfinished extends Error {
  constructor(message, control) {
    super(message);
    this.control = control;
  }
}

/** @param {{rows: number, columns: {name: string, labels?: import("./labels.js").Label[]}[]}} survey */
export function surveyCard(file, sheet, survey, signal) {
  const columns = survey.columns.map(({ name }, c) => [`#${c + 1}`, name || `Column ${c + 1}`]);
  const outcome = h("div.stack", { role: "status" });
  const seats = h("input.short", { inputmode: "numeric", autocomplete: "off" });
  const midpoint = h("input.short", { placeholder: "0", autocomplete: "off" });
  const midpointField = field("Midpoint of numeric answers", midpoint);
  const scale = h("input", { placeholder: "such as 1..5", size: 12, autocomplete: "off" });
  const scaleField = field("Scale of numeric answers", scale);
  const show = h("button", "Show the table");
  const solving = h("div.row");
  let edits = 0;
  const questions = Object.entries(ROLES).map(([option, role]) => {
    const question = { option, role, rows: [], element: h("div") };
    question.chooser = select([["", role.blank], ...columns], "", () => {
      if (question === answer) {
        ticks.askOnly(answer.chooser.selectedIndex - 1);
      }
      choose(question);
    });
    return question;
  });
  const [group, answer, strength] = questions;
  const several = h("option", { value: "several", hidden: true }, "Several, as ticked below");
  answer.chooser.append(several);
  const ticks = questionTicks(
    columns.map(([, name]) => name),
    () => {
      const [asked, before] = [ticks.asked(), answer.rows];
      answer.chooser.value = asked.length > 1 ? several.value : (columns[asked[0]]?.[0] ?? "");
      choose(answer);
      keepEdits(before, answer.rows);
    },
  );
  const chosen = (question) => (question === answer ? ticks.asked() : [question.chooser.selectedIndex - 1]);
  const isShared = () => group.rows.every(({ input }) => input.disabled || !input.value.trim());
  const givenScale = () => (scaleField.hidden ? "" : scale.value.trim());

  function choose(question) {
    const labels = pooledLabels(chosen(question).flatMap((c) => survey.columns[c] ?? []));
    const table = labels && question.role.values && labelTable(labels, question.role);
    question.rows = table?.rows ?? [];
    fill(question.element, table?.element);
    if (question === answer) {
      midpointField.hidden = !answer.chooser.value || labels?.every((label) => !label.isNumber) === true;
      scaleField.hidden = midpointField.hidden;
    }
  }

  /** The options of `tabulate`, as the fields of a form with the file. */
  function options() {
    const body = new FormData();
    const unchosen = [group, answer].find((question) => !question.chooser.value);
    if (unchosen) {
      throw new Unfinished(`Choose the column of the ${unchosen.option}.`, unchosen.chooser);
    }
    if (ticks.asked().length > 1 && strength.chooser.value) {
      throw new Unfinished("A strength belongs to one question. Choose none, or ask only that one.", strength.chooser);
    }
    for (const question of questions.filter(({ chooser }) => chooser.value)) {
      chosen(question).forEach((c) => body.append(question.option, columns[c][0]));
      appendLabels(body, question);
    }
    ticks.reversed().forEach((c) => body.append("reverse", columns[c][0]));
    if (!body.has("seats")) {
      body.append("seats", filledIn(seats, "Give the number of seats in all, or of each group."));
    }
    body.append("scale", givenScale());
    body.append("midpoint", midpointField.hidden ? "" : midpoint.value.trim());
    body.append("sheet", sheet ?? "");
    body.append("file", file);
    return body;
  }

  function appendLabels(body, question) {
    for (const { label, input, skip } of question.rows) {
      if (skip.checked) {
        chosen(question)
          .filter((c) => survey.columns[c].labels.some(({ key }) => key === label.key))
          .forEach((c) => body.append("skip-in", `${columns[c][0]}=${label.label}`));
      } else if (question !== group && label.isNumber && !input.value.trim()) {
        const request = question === answer ? answerRequest(label, givenScale() !== "") : strengthRequest(label);
        if (request) {
          throw new Unfinished(request, question === answer ? scale : skip);
        }
        // A strength keeps its own number even if an answer with the same code was given another.
        if (question !== answer && sharesValuedCode(label, answer.rows)) {
          body.append(question.role.values, `${label.label}=${label.label}`);
        }
      } else if (question !== group || !isShared()) {
        const text = filledIn(input, `Give a number for “${label.label}”, or leave it out.`);
        body.append(question.role.values, `${label.label}=${text}`);
      }
    }
  }

  /** A survey can be solved only while its reading is shown, and what is solved is that very reading. */
  async function tabulate() {
    const editsWhenAsked = edits;
    try {
      const { environment, notes, coding } = await post("tabulate", options());
      if (edits === editsWhenAsked) {
        const doubts = environment.notes ?? [];
        fill(
          outcome,
          codingView(coding, doubts),
          countsTable(environment),
          notes.filter((note) => !doubts.includes(note)).map((note) => h("p.note", note)),
        );
        const solve = () =>
          submit(JSON.stringify(environment), { name: file.name }, signal).catch((error) =>
            error.offer ? fill(solving, notice("danger", "Not solved:", error.message), error.offer) : Promise.reject(error),
          );
        fill(solving, button("Solve this survey", solve, { kind: "primary" }));
      }
    } catch (error) {
      fill(outcome, notice("danger", null, error.message));
      fill(solving);
      error.control?.focus();
    }
  }

  midpointField.hidden = true;
  scaleField.hidden = true;
  const element = form(
    "form.stack.survey",
    show,
    tabulate,
    h(
      "div.choosers",
      questions.map(({ role, chooser }) => field(role.title, chooser)),
    ),
    ticks.element,
    h(
      "div.label-tables",
      questions.map((question) => question.element),
    ),
    h("div.row.fields", field("Seats in all", seats), scaleField, midpointField),
    outcome,
    h("div.row", show, solving),
  );
  for (const type of ["input", "change"]) {
    element.addEventListener(type, () => (seats.disabled = !isShared()));
  }
  element.addEventListener("input", () => {
    edits++;
    fill(outcome);
    fill(solving);
    midpoint.placeholder = givenScale() ? "middle" : "0";
  });
  return card(
    {
      title: "Tabulate a survey",
      note:
        `${file.name} has ${count(survey.rows)} rows, one for each respondent unless a column counts people. Each ` +
        "group becomes a type. Give each answer a value: negative for against, 0 for neutral and positive for in " +
        "favour. Then check the table, and solve it. Only the counts are kept.",
    },
    element,
  );
}

function filledIn(input, request) {
  if (!input.value.trim()) {
    throw new Unfinished(request, input);
  }
  return input.value.trim();
}

function countsTable({ values, types, questions }) {
  const rows = questions?.flatMap(({ name, types: opinions }) =>
    opinions.map((opinion, t) => ({ ...types[t], ...opinion, question: name })),
  );
  const cell = (tag, exact) => h(`${tag}.number`, typeof exact === "number" ? String(exact) : number(parse(exact)));
  return scrolling(
    "Counts by group and value",
    h(
      "table.counts",
      h(
        "thead",
        h(
          "tr",
          questions && h("th", "Question"),
          h("th", "Type"),
          h("th.number", "Seats"),
          values.map((value) => cell("th", value)),
          h("th.number", "Respondents"),
        ),
      ),
      h(
        "tbody",
        (rows ?? types).map((type) =>
          h(
            "tr",
            questions && h("th", { scope: "row" }, type.question),
            h("th", { scope: "row" }, type.name),
            [type.count, ...type.weights, type.respondents].map((figure) => cell("td", figure)),
          ),
        ),
      ),
    ),
  );
}
