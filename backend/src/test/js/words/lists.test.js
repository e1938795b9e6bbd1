// Holds the word lists of the operator's pages against the English that they translate.

import assert from "node:assert/strict";
import { test } from "node:test";
import * as de from "../../../main/resources/org/chargeby/web/assets/operator/de.js";
import labels from "../../../main/resources/org/chargeby/web/assets/operator/de-labels.js";
import * as en from "../../../main/resources/org/chargeby/web/assets/operator/en.js";
import { Patterns, PLACEHOLDER } from "../../../main/resources/org/chargeby/web/assets/operator/patterns.js";
import { apiTexts, literals, makes, ownRefusals, sentences } from "./shown.js";

const shown = new Set([...sentences(), ...apiTexts(), ...makes()]);
const german = new Patterns(de.patterns);

/** @type {(list: Patterns, text: string) => string} */
const reworded = (list, text) =>
  list
    .reword(text)
    .map((part) => (part.known ? part.text : `<${part.text}>`))
    .join("");

/** Whether a literal ends with these words, or has a value put in after them. @param {string} words */
const endsLiteral = (words) => ['"', ' "', " %", "%"].some((end) => literals.includes(words + end));

/** Whether the source has a literal with these words, or several that make them up, each of two words or more. @type {(words: string) => boolean} */
function isWritten(words) {
  if (literals.includes(words)) return true;
  const all = words.split(" ");
  return all.some(
    (_, n) =>
      n > 1 && n < all.length - 1 && endsLiteral(all.slice(0, n).join(" ")) && isWritten(all.slice(n).join(" ")),
  );
}

test("every text that is shown has its German", () => {
  assert.ok(shown.size > 1000, "the texts are no longer found");
  assert.deepEqual(
    [...shown].filter((text) => !Object.hasOwn(de.texts, text)),
    [],
  );
});

test("every refusal that a page makes itself has its German", () => {
  assert.ok(ownRefusals().length > 5, "the refusals are no longer found");
  assert.deepEqual(
    ownRefusals().filter((text) => reworded(german, text).includes("<")),
    [],
  );
});

for (const [language, { texts, patterns }] of Object.entries({ de, en })) {
  test(`${language}: every text is still shown`, () => {
    /** @param {string} text */
    const isLabel = (text) =>
      Object.hasOwn(labels, text) && [text, text.toLowerCase()].some((each) => literals.includes(`"${each}"`));
    assert.deepEqual(
      Object.keys(texts).filter((text) => !shown.has(text) && !isLabel(text)),
      [],
    );
  });

  test(`${language}: every wording has the values of its English`, () => {
    /** @param {string} text */
    const values = (text) =>
      (text.match(PLACEHOLDER) ?? [])
        .map((each) => each[1])
        .sort()
        .join();
    assert.deepEqual(
      Object.entries({ ...texts, ...patterns }).filter(([english, wording]) => values(english) !== values(wording)),
      [],
    );
  });

  test(`${language}: the words of every pattern are still in the source`, () => {
    const gone = Object.keys(patterns)
      .flatMap((pattern) => pattern.split(/\{\d\*?\}|[.,:] /))
      .map((words) => words.replace(/^[ "]+|[ "]+$/g, ""))
      .filter((words) => !isWritten(words));
    assert.deepEqual(gone, []);
  });

  test(`${language}: no pattern is hidden by another`, () => {
    const all = new Patterns(patterns);
    /** @param {string} text */
    const filled = (text) => text.replace(/\{(\d)\}/g, "x$1");
    const hidden = Object.entries(patterns).filter(
      ([english, wording]) => !english.includes("*}") && reworded(all, filled(english)) !== filled(wording),
    );
    assert.deepEqual(hidden, []);
  });
}

test("a phrase within a sentence is translated, and a user's text is not", () => {
  assert.equal(
    reworded(german, 'Phasen must be a whole number, not "a number. {0} $&".'),
    'Phasen: Erwartet wird eine ganze Zahl, nicht "a number. {0} $&".',
  );
  assert.equal(
    reworded(german, 'a.csv, line 3: tag "7" is in line 2 too.'),
    'a.csv, Zeile 3: tag "7" steht auch in Zeile 2.',
  );
  assert.equal(reworded(german, "Kartennummer belongs to Dr. Site already."), "Kartennummer gehört schon Dr. Site.");
});

test("a sentence with an unknown part stays English, beside those that are known", () => {
  assert.equal(
    reworded(german, "a.csv, line 3: it is odd. The month is not over."),
    "<a.csv, line 3: it is odd. >Der Monat ist noch nicht vorbei.",
  );
});
