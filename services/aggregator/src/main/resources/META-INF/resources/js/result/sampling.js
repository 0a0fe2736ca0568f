// Offers a bootstrap of a result that comes from a survey.

import { post } from "../server/api.js";
import { count } from "../text/format.js";
import { parse } from "../text/fraction.js";
import { withNotes } from "../text/notes.js";
import { typeName } from "../text/terms.js";
import { card, field, form } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { oneQuestionAtATime, opinionsOf, withOpinions } from "./opinions.js";

/** Outside these, a common denominator is hardly the size of a sample. */
const [FEWEST, MOST] = [10n, 100_000n];

const SLOW_MILLIS = 1000;

/** The server joins no more draws than this with a result. */
const MOST_DRAWS = 10_000;

/**
 * The form for a bootstrap, and `draw`, which submits it as it stands and gives `onSubmitted` the batch's id. It is ready
 * without any typing if every type gives its `respondents`, or if the probabilities could be counts.
 */
export function sampling(batch, result, onSubmitted) {
  const { name, environment, timings, warnings = [], status, brackets } = result;
  const { types, questions } = environment;
  const opinions = opinionsOf(environment).flat();
  const sizes = opinions.map((type) => type.respondents ?? leastSample(type.probabilities));
  const isGiven = opinions.map((type) => type.respondents !== undefined);
  const mayBeCounts =
    batch.kind === "environments" && sizes.some((size) => size >= FEWEST) && sizes.every((size) => size <= MOST);
  const isCounted = isGiven.includes(true) || mayBeCounts;
  const whole = (value) => h("input.short", { type: "number", min: 1, value });
  const respondents = sizes.map((size, t) => whole(isGiven[t] || (isCounted && size <= MOST) ? String(size) : ""));
  const input = (s, t) => respondents[s * types.length + t];
  const draws = whole(timings?.totalMillis > SLOW_MILLIS ? 200 : 1000);
  const run = h("button", "Draw with these numbers");

  async function draw() {
    if (Number(draws.value) > MOST_DRAWS) {
      throw new Error(`Error bars are worked out from at most ${count(MOST_DRAWS)} draws. Ask for fewer.`);
    }
    const sampled = withOpinions(environment, (s, t) => ({ respondents: input(s, t).value || null }));
    const { id } = await post("submissions", JSON.stringify(withNotes(sampled, [...sizesNote(), ...warnings])), {
      name: `Bootstrap of ${name || "a survey"}`.slice(0, 1000),
      bootstrap: draws.value || 1000,
      // A body that was only bounded or bracketed would take too long to solve exactly in every draw.
      gap: status === "bounded" ? 1 : "",
      bracketLevels: brackets ? "true" : "",
    });
    onSubmitted(id);
  }

  /** The draws carry this note, so that whoever opens their address learns what the error bars assume. */
  function sizesNote() {
    const used = respondents.map(({ value }) => Number(value));
    const isKept = used.map((size, t) => size === Number(sizes[t]));
    if (isKept.every((kept, t) => kept && isGiven[t])) {
      return [];
    }
    const [least, most] = [Math.min(...used), Math.max(...used)];
    const range = least === most ? count(least) : `${count(least)} to ${count(most)}`;
    const isGuessed = isKept.some((kept, t) => kept && !isGiven[t]);
    const guessed = isGuessed ? " A number that was not given is the least that fits the shares: check it." : "";
    return [`The error bars assume ${range} respondents for each type.${guessed}`];
  }

  const isReady = respondents.every(({ value }) => value !== "");
  const check = isGiven.includes(false)
    ? " If the shares come from a survey, check its numbers of respondents: one that was not given is the least that fits."
    : "";
  const guess = isReady ? check : " If the shares come from a survey, give its numbers of respondents.";
  const apart = questions?.length > 1 ? " Each question is drawn apart, as if it had been put to other people." : "";
  const fields = (s) =>
    h(
      "div.sizes",
      types.map((type, t) => field(`Respondents: ${typeName(type, t)}`, input(s, t))),
      field("Draws", draws),
    );
  const element = card(
    {
      title: "Sampling error",
      note: `Another sample might have another best rule. This draws the respondents again, and solves each draw.${apart}${guess}`,
    },
    form(
      "form.stack",
      run,
      draw,
      oneQuestionAtATime(environment, "Respondents to", fields),
      h("div.row", run),
    ),
  );
  return { element, draw, isReady };
}

/** The least common denominator of fractions in lowest terms. */
function leastSample(probabilities) {
  const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));
  return probabilities
    .map((p) => parse(p)[1])
    .reduce((all, d) => (all > MOST || d > MOST ? MOST + 1n : (all * d) / gcd(all, d)), 1n);
}
