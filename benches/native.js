// The native rows of the benchmark.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { bestSetting, median, printTable, race, sample, spread, time } from "./figures.js";

export const SIDES = [8, 10, 12, 14, 16, 18, 20];
const KNUTH_WIDTHS = [10, 16, 22, 46, 56, 92, 106, 138, 172, 212, 254];

/** @param {(string | number)[]} words */
const python = (...words) =>
  execFileSync(process.env.PYTHON ?? "python3", words.map(String), { encoding: "utf8" }).trim();

/**
 * @param {string[]} puzzles each as `BOARD TOUR PIECE METHOD`, perhaps with `|START END HOLES`
 * @param {number} seeds
 * @param {number} limit
 */
async function ours(puzzles, seeds, limit) {
  const line = (/** @type {string} */ puzzle, /** @type {number} */ seed) =>
    `${puzzle}|`.replace("|", ` ${seed} ${limit} `).replace("|", "").trim();
  const input = puzzles.flatMap((puzzle) => Array.from({ length: seeds }, (_, seed) => line(puzzle, seed))).join("\n");
  const output = execFileSync("cargo", ["bench", "--quiet", "--bench", "native"], { input, encoding: "utf8" });
  return {
    times: output
      .trim()
      .split("\n")
      .map((seconds) => Number(seconds) || limit),
    limit,
  };
}

/**
 * @param {string} kind
 * @param {number[]} sides
 * @param {number[]} pilots
 */
async function besideCpSat(kind, sides, pilots) {
  /** @type {(setting: string, side: number, seed: number, limit: number) => number} */
  const trial = (setting, side, seed, limit) => Number(python("benches/cpsat.py", side, kind, setting, seed, limit));
  const best = await bestSetting(python("benches/cpsat.py").split("\n"), pilots, trial);
  const peer = (/** @type {string} */ setting, /** @type {number} */ seeds) => (/** @type {number} */ side) =>
    sample(seeds, 20, (seed, limit) => trial(setting, side, seed, limit));
  const peers = { [`CP-SAT, best (${best})`]: peer(best, 9), "CP-SAT, default": peer("default", 3) };
  await race(
    `Native \`cuts\`, ${kind} tours`,
    sides,
    (side) => ours([`${side} ${kind} fiveleaper cuts`], 9, 20),
    peers,
  );
}

export const closed = () => besideCpSat("closed", SIDES, [10, 16]);
export const dual = () => besideCpSat("dual", [14, 16, 20], [14]);

export async function scale() {
  const rows = [["Work", "Time", "Peak memory"]];
  const medians = [];
  for (const board of ["316x316", "1000x1000", "2000x2000"]) {
    let peak = 0;
    const times = await sample(5, Infinity, (seed) => {
      const measured = python("benches/peak_memory.py", "target/release/fiveleaper", "solve", board, "--seed", seed);
      const [seconds, bytes] = measured.split(" ").map(Number);
      peak = Math.max(peak, bytes);
      return seconds;
    });
    medians.push(median(times.times));
    rows.push([`${board.replace("x", "×")} closed, the whole command`, spread(times), `${Math.round(peak / 1e6)} MB`]);
  }
  rows.push(["1000×1000 against 316×316", `${(medians[1] / medians[0]).toFixed(1)} times`, ""]);

  const decided = readFileSync("tests/data/answers.tsv", "utf8")
    .trim()
    .split("\n")
    .slice(2)
    .map((row) => row.split("\t"));
  const knuth = KNUTH_WIDTHS.flatMap((width, k) =>
    [width, width - 2].map((cols) => `${2 * k + 3}x${cols} closed ${k + 1},${k + 2} auto`),
  );
  /** @type {Record<string, string[]>} */
  const others = {
    "100×100 dual": ["100 dual fiveleaper auto"],
    "Knight 3×5000 closed: found": ["3x5000 closed knight auto"],
    "Knight 4×5000 closed: impossible": ["4x5000 closed knight auto"],
    [`Each of the ${decided.length} puzzles in \`answers.tsv\``]: decided.map(
      ([piece, board, tour, start, end, holes]) => `${board} ${tour} ${piece} auto|${start} ${end} ${holes}`,
    ),
    "Knuth's series to k = 11: each tour and each proof": knuth,
  };
  for (const [name, puzzles] of Object.entries(others)) rows.push([name, spread(await ours(puzzles, 5, 60)), ""]);
  printTable("Native `auto`, at scale", rows);
}

export async function compact() {
  const rows = [["Board", "Closed", "Open", "Dual"]];
  for (const board of ["6x9", ...SIDES.map((side) => `${side}x${side}`)]) {
    const { times, limit } = await ours(
      ["closed", "open", "dual"].map((kind) => `${board} ${kind} fiveleaper compact`),
      1,
      15,
    );
    rows.push([board.replace("x", "×"), ...times.map((seconds) => time(seconds, limit))]);
  }
  printTable("Native `compact`, seed 0", rows);
}
