// The native rows for plain tours.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { bestSetting, median, printTable, race, sample, spread, squareBoards, time } from "./figures.js";
import { cpSat, cpSatPilot, cpSatSettings, ours, program, python, rowsOf, SIDES } from "./programs.js";

/**
 * @param {string} tour
 * @param {number[]} sides
 * @param {string[]} methods
 */
async function besideCpSat(tour, sides, methods) {
  const best = await bestSetting(cpSatSettings(), [{ board: sides[1], tour }], cpSatPilot);
  const theirs = new Map(sides.map((board) => [board, cpSat({ board, tour }, best, 9, 20)]));
  /** @param {string} method */
  const column = (method) => [`\`${method}\``, (/** @type {number} */ board) => ours([{ board, tour, method }], 9, 20)];
  await race(`Native, ${tour} tours`, squareBoards(sides), Object.fromEntries(methods.map(column)), [
    `CP-SAT (${best})`,
    (board) => theirs.get(board) ?? { times: [], limit: 0 },
  ]);
}

export const closed = () => besideCpSat("closed", SIDES, ["paper", "cuts", "flow"]);
export const dual = () => besideCpSat("dual", [14, 16, 20], ["cuts", "flow"]);

export async function variants() {
  const paper = (/** @type {number} */ board, /** @type {string} */ tour) =>
    spread(ours([{ board, tour, method: "paper" }], 9, 10));
  const rows = SIDES.map((side) => [`${side}×${side}`, paper(side, "open"), side === 8 ? paper(side, "dual") : ""]);
  printTable("Native `paper`, open and dual tours", [["Board", "Open", "Dual"], ...rows]);
}

export async function scale() {
  const rows = [["Work", "Time", "Peak memory"]];
  const medians = [];
  for (const board of ["316x316", "1000x1000", "2000x2000"]) {
    let peak = 0;
    const times = await sample(5, Infinity, (seed) => {
      const measured = python(["benches/peak_memory.py", "target/release/fiveleaper", "solve", board, "--seed", seed]);
      const [seconds, bytes] = measured.split(" ").map(Number);
      peak = Math.max(peak, bytes);
      return seconds;
    });
    medians.push(median(times.times));
    rows.push([`${board.replace("x", "×")} closed, the whole command`, spread(times), `${Math.round(peak / 1e6)} MB`]);
  }
  rows.push(["1000×1000 against 316×316", `${(medians[1] / medians[0]).toFixed(1)} times`, ""]);
  const others = {
    "100×100 closed": { board: 100 },
    "100×100 closed, with half-turn symmetry": { board: 100, symmetry: "half-turn" },
    "100×100 dual": { board: 100, tour: "dual" },
    "Knight 3×5000 closed: found": { board: "3x5000", piece: "knight" },
    "Knight 4×5000 closed: impossible, with its proof": { board: "4x5000", piece: "knight", proof: 1 },
  };
  for (const [name, puzzle] of Object.entries(others)) rows.push([name, spread(ours([puzzle], 5, 60)), ""]);
  const grid = join(mkdtempSync(join(tmpdir(), "fiveleaper-")), "grid.txt");
  writeFileSync(grid, program("solve 1000") ?? "");
  const [seconds, bytes] = python(["benches/peak_memory.py", "target/release/fiveleaper", "check", grid]).split(" ");
  rmSync(dirname(grid), { recursive: true });
  rows.push(["`check` of a 1000×1000 grid", time(Number(seconds)), `${Math.round(Number(bytes) / 1e6)} MB`]);
  printTable("Native `auto`, at scale", rows);
}

export async function hard() {
  const rows = [["Work, with any proof", "Time"]];
  for (const name of ["answers", "hard", "symmetric", "steps"]) {
    const puzzles = rowsOf(`tests/data/${name}.tsv`).map((row) => ({ ...row, proof: 1 }));
    rows.push([`Each of the ${puzzles.length} puzzles in \`${name}.tsv\``, spread(ours(puzzles, 1, 10))]);
  }
  const knuth = (/** @type {number} */ k) => ({
    board: `${2 * k + 1}x${2 * Math.ceil((2 * k * k + k + 1) / 2)}`,
    piece: `${k},${k + 1}`,
    proof: 1,
  });
  for (const [first, last] of [
    [1, 16],
    [17, 28],
  ]) {
    const puzzles = Array.from({ length: last - first + 1 }, (_, place) => knuth(first + place));
    rows.push([`The (k, k+1) leaper on 2k+1 by 2k²+k+1, for k = ${first} to ${last}`, spread(ours(puzzles, 1, 20))]);
  }
  rows.push(["The (2,7) leaper on 25×30, open", spread(ours([{ board: "25x30", piece: "2,7", tour: "open" }], 1, 10))]);
  printTable("Native `auto`, hard puzzles", rows);
}

export async function compact() {
  const rows = [["Board", "Closed", "Open", "Dual"]];
  for (const board of ["6x9", "8x8", "10x10"]) {
    const cells = ["closed", "open", "dual"].map((tour) => ours([{ board, tour, method: "compact" }], 3, 20));
    rows.push([board.replace("x", "×"), ...cells.map(({ times, limit }) => time(median(times), limit))]);
  }
  printTable("Native `compact`", rows);
}
