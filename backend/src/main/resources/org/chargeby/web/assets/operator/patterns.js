// Rewords what the server says, which is English and has values in it, by a list of patterns.
//
// In a pattern, {0} stands for a value, which is kept as it is, and {0*} for a phrase that has to be in the list too.
// A pattern may be several sentences long, and has no full stop at its end.

/** @typedef {{shape: RegExp, nested: boolean[], hasSubject: boolean, letters: number, wording: string}} Pattern */

export const PLACEHOLDER = /\{\d\*?\}/g;

/** A full stop within quotes is part of a user's text, and ends nothing. */
const SENTENCE = /(?:"[^"]*"|.)+?(?:\. |$)/gs;

/** @param {string} text */
const literally = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

export class Patterns {
  /** @type {Pattern[]} */
  #all;
  #spell;

  /**
   * @param {Record<string, string>} list the wording of each pattern
   * @param {(value: string) => string} spell how a value is written
   */
  constructor(list, spell = (value) => value) {
    this.#spell = spell;
    this.#all = Object.entries(list).map(([english, wording]) => {
      const pieces = english.split(PLACEHOLDER);
      return {
        shape: new RegExp(`^${pieces.map(literally).join("(.*?)")}$`, "s"),
        nested: (english.match(PLACEHOLDER) ?? []).map((each) => each.includes("*")),
        hasSubject: english.startsWith("{0}"),
        letters: pieces.join("").length,
        wording,
      };
    });
  }

  /** The text in parts, each reworded or else left as it is. @param {string} text */
  reword(text) {
    const sentences = text.match(SENTENCE) ?? [];
    /** @type {{text: string, known: boolean}[]} */
    const parts = [];
    for (let from = 0; from < sentences.length; ) {
      const { to, ...part } = this.#shortestRun(sentences, from);
      parts.push(part);
      from = to;
    }
    return parts;
  }

  /** @param {string[]} sentences @param {number} from */
  #shortestRun(sentences, from) {
    for (let to = from + 1; to <= sentences.length; to++) {
      const run = sentences.slice(from, to).join("");
      const bare = run.replace(/\. ?$/, "");
      const wording = this.#phrase(bare);
      if (wording !== undefined) return { text: wording + run.slice(bare.length), known: true, to };
    }
    return { text: sentences[from], known: false, to: from + 1 };
  }

  /** Of the patterns that fit, the one whose own words begin first holds, and of those the longest. @type {(text: string) => string | undefined} */
  #phrase(text) {
    const fitting = this.#all.flatMap((pattern) => {
      const values = pattern.shape.exec(text)?.slice(1);
      return values ? [{ ...pattern, values, start: pattern.hasSubject ? values[0].length : 0 }] : [];
    });
    const [best] = fitting.sort((a, b) => a.start - b.start || b.letters - a.letters);
    if (!best) return undefined;
    const filled = best.values.map((value, n) => (best.nested[n] ? value && this.#phrase(value) : this.#spell(value)));
    return filled.includes(undefined) ? undefined : best.wording.replace(/\{(\d)\}/g, (_, n) => filled[n] ?? "");
  }
}
