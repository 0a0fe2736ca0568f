// Offers a bootstrap of a result that comes from a survey.

import { submit } from "../start/submit.js";
import { parse } from "../text/fraction.js";
import { withNotes } from "../text/notes.js";
import { typeName } from "../text/terms.js";
import { card, field, form } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { oneQuestionAtATime, opinionsOf, withOpinions } from "./opinions.js";

/** Outside these, a common denominator is hardly the size of a sample. */
const [FEWEST, MOST] = [10n, 100_000n];

const SLOW_MILLIS = 1000;

/** Nothing, unless the types give their `respondents` or their probabilities could be counts. */
export function samplingCard(batch, { name, environment, timings, warnings }, signal) {
  const { types, questions } = environment;
  const opinions = opinionsOf(environment).flat();
  const sizes = opinions.map((type) => type.respondents ?? leastSample(type.probabilities));
  const isGiven = opinions.map((type) => type.respondents !== undefined);
  const mayBeCounts =
    batch.kind === "environments" && sizes.some((size) => size >= FEWEST) && sizes.every((size) => size <= MOST);
  if (!isGiven.includes(true) && !mayBeCounts) {
    return null;
  }
  const whole = (value) => h("input.short", { type: "number", min: 1, value });
  const respondents = sizes.map((size, t) => whole(isGiven[t] || size <= MOST ? String(size) : ""));
  const input = (s, t) => respondents[s * types.length + t];
  const draws = whole(timings?.totalMillis > SLOW_MILLIS ? 200 : 1000);
  const run = h("button.primary", "How sure is this?");

  function send() {
    const sampled = withOpinions(environment, (s, t) => ({ respondents: input(s, t).value || null }));
    const survey = withNotes(sampled, warnings);
    const bootstrap = { seed: 1, size: draws.value || null, environment: survey };
    return submit(JSON.stringify({ name: `Bootstrap of ${name || "a survey"}`.slice(0, 1000), bootstrap }), {}, signal);
  }

  const guess = isGiven.includes(false)
    ? " If the shares come from a survey, check its numbers of respondents: one that was not given is the least that fits."
    : "";
  const apart = questions?.length > 1 ? " Each question is drawn apart, as if it had been put to other people." : "";
  const fields = (s) =>
    h(
      "div.sizes",
      types.map((type, t) => field(`Respondents: ${typeName(type, t)}`, input(s, t))),
      field("Draws", draws),
    );
  return card(
    {
      title: "Sampling error",
      note: `Another sample might have another best rule. This draws the respondents again, and solves each draw.${apart}${guess}`,
    },
    form(
      "form.stack",
      run,
      send,
      oneQuestionAtATime(environment, "Respondents to", fields),
      h("div.row", run),
    ),
  );
}

/** The least common denominator of fractions in lowest terms. */
function leastSample(probabilities) {
  const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));
  return probabilities
    .map((p) => parse(p)[1])
    .reduce((all, d) => (all > MOST || d > MOST ? MOST + 1n : (all * d) / gcd(all, d)), 1n);
}
