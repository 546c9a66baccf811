// Runs our native solver and the peers that are written in Python.

import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

/** @typedef {Record<string, string | number>} Puzzle with the keys of a link */

export const SIDES = [8, 10, 12, 14, 16, 18, 20];

/** @param {(string | number)[]} words @param {string} [input] */
export const python = (words, input) =>
  execFileSync(process.env.PYTHON ?? "python3", words.map(String), { input, encoding: "utf8" }).trim();

/** @param {string} path @returns {Puzzle[]} */
export function rowsOf(path) {
  const lines = readFileSync(path, "utf8").trim().split("\n");
  const [names, ...rows] = lines.filter((line) => !line.startsWith("#")).map((line) => line.split("\t"));
  return rows.map((row) => Object.fromEntries(names.map((name, place) => [name, row[place]])));
}

/** @param {Puzzle[]} puzzles @param {number} seeds @param {number} limit @returns {Puzzle[]} */
export const trials = (puzzles, seeds, limit) =>
  puzzles.flatMap((puzzle) => Array.from({ length: seeds }, (_, seed) => ({ ...puzzle, seed, limit })));

/** @param {string} output @param {number} limit */
export const timesIn = (output, limit) => ({
  times: output
    .trim()
    .split("\n")
    .map((seconds) => Number.parseFloat(seconds) || limit),
  limit,
});

/** The lines that `native.rs` prints. @param {Puzzle[]} requests */
export function native(requests) {
  const line = (/** @type {Puzzle} */ trial) =>
    Object.entries(trial)
      .map((entry) => entry.join("="))
      .join(" ");
  const input = requests.map(line).join("\n");
  return execFileSync("cargo", ["bench", "--quiet", "--bench", "native"], { input, encoding: "utf8" }).trim();
}

/** @param {Puzzle[]} puzzles @param {number} seeds @param {number} limit */
export const ours = (puzzles, seeds, limit) => timesIn(native(trials(puzzles, seeds, limit)), limit);

/** The release build's standard output, or nothing if it has no tour. @param {string} words */
export function program(words) {
  const ran = spawnSync("target/release/fiveleaper", words.split(" "), { encoding: "utf8", maxBuffer: 1 << 30 });
  return ran.status === 0 ? ran.stdout.trim() : undefined;
}

/** @param {Puzzle} puzzle @param {string} setting @param {number} seeds @param {number} limit */
export const cpSat = (puzzle, setting, seeds, limit) =>
  timesIn(python(["benches/cpsat.py", setting], JSON.stringify(trials([puzzle], seeds, limit))), limit);

export const cpSatSettings = () => python(["benches/cpsat.py"]).split("\n");

/** A short trial, to choose among settings. @param {string} setting @param {Puzzle} puzzle */
export const cpSatPilot = (setting, puzzle) => cpSat(puzzle, setting, 3, 1);
