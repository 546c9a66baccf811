// The narrowest board of 2k+1 rows with a closed tour of the (k, k+1) leaper. Every verdict is taken from `check` or
// `verify`, never from `solve`.

import { spawnSync } from "node:child_process";

/**
 * @typedef {{ squares: string[], weight: number }} Term
 * @typedef {{ status: string, cols: number, proof: { steps: { count?: Term[] }[] } }} Answer
 */

/** @param {string} words @param {string} [input] */
const fiveleaper = (words, input) =>
  spawnSync(process.env.FIVELEAPER ?? "target/release/fiveleaper", words.split(" "), {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });

/** @param {string} command @param {Answer} answer */
const passes = (command, answer) => fiveleaper(`${command} -`, JSON.stringify(answer)).status === 0;

/** @param {string} square */
function columnOf(square) {
  let column = 0;
  for (let place = 0; square[place] >= "a"; place++) column = 26 * column + square.charCodeAt(place) - 96;
  return column;
}

/**
 * A wider board's proof without the columns that this one lacks. It often still holds, and trying is quicker than solving.
 * @param {Answer} answer
 * @param {number} cols
 * @returns {Answer}
 */
function cutTo(answer, cols) {
  const cut = (/** @type {Term} */ term) => ({ ...term, squares: term.squares.filter((it) => columnOf(it) <= cols) });
  const steps = answer.proof.steps.map((step) => (step.count ? { count: step.count.map(cut) } : step));
  return { ...answer, cols, proof: { ...answer.proof, steps } };
}

/** @param {number} k */
function leastWidth(k) {
  /** @type {(cols: number) => Answer} */
  const solve = (cols) =>
    JSON.parse(fiveleaper(`solve ${2 * k + 1}x${cols} --piece ${k},${k + 1} --proof --format json`).stdout);
  let least = 2 * Math.ceil((2 * k * k + k + 1) / 2);
  while (!passes("check", solve(least))) least += 2;
  /** @type {Answer[]} the latest proofs for an even and for an odd width */
  const proofs = [];
  for (let cols = least - 1; cols > 0; cols--) {
    const wider = proofs[cols % 2];
    if (wider && passes("verify", cutTo(wider, cols))) continue;
    const answer = solve(cols);
    if (answer.status === "found" && passes("check", answer)) least = cols;
    else if (passes("verify", answer)) proofs[cols % 2] = answer;
    else throw new Error(`k = ${k} is undecided at ${cols} columns.`);
  }
  return least;
}

const [first = 1, last = 28] = process.argv.slice(2).map(Number);
console.log("| k | Rows | Least width |\n|---|---|---|");
for (let k = first; k <= last; k++) console.log(`| ${k} | ${2 * k + 1} | ${leastWidth(k)} |`);
