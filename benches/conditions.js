// The rows for symmetry, given steps and magic.

import { bestSetting, printTable, race, spread } from "./figures.js";
import { cpSat, cpSatPilot, cpSatSettings, ours, program } from "./programs.js";

/** @typedef {import("./programs.js").Puzzle} Puzzle */

/**
 * An open tour's puzzle with a quarter of its steps given, scattered by a fixed rule.
 * @param {string} piece
 * @param {number} side
 * @returns {Puzzle}
 */
function quarterGiven(piece, side) {
  const route = program(`solve ${side} --piece ${piece} --tour open --format moves`)?.split(" ") ?? [];
  const steps = route.map((square, place) => `${square}=${place + 1}`).filter((_, place) => (place * 0.618) % 1 < 0.25);
  return { board: side, piece, tour: "open", steps: steps.join(",") };
}

/** @param {string} title @param {Record<string, Puzzle>} puzzles the first is the pilot @param {number} limit */
async function besideCpSat(title, puzzles, limit) {
  const best = await bestSetting(cpSatSettings(), Object.values(puzzles).slice(0, 1), cpSatPilot);
  return race(title, Object.entries(puzzles), { Fiveleaper: (puzzle) => ours([puzzle], 3, 60) }, [
    `CP-SAT (${best})`,
    (puzzle) => cpSat(puzzle, best, 3, limit),
  ]);
}

export async function conditions() {
  await besideCpSat(
    "Symmetric closed tours",
    {
      "Fiveleaper 12×12, half turn": { board: 12, symmetry: "half-turn" },
      "Fiveleaper 8×8, mirror": { board: 8, symmetry: "mirror" },
      "Knight 10×10, quarter turn": { board: 10, piece: "knight", symmetry: "quarter-turn" },
      "Knight 20×20, half turn": { board: 20, piece: "knight", symmetry: "half-turn" },
    },
    5,
  );
  await besideCpSat(
    "Open tours with a quarter of the steps given",
    {
      "Knight 8×8": quarterGiven("knight", 8),
      "Knight 10×10": quarterGiven("knight", 10),
      "King 10×10": quarterGiven("king", 10),
      "Fiveleaper 10×10": quarterGiven("fiveleaper", 10),
    },
    5,
  );
  await besideCpSat(
    "Magic closed tours of 8×8",
    {
      "Fiveleaper, half turn": { board: 8, magic: 1, symmetry: "half-turn" },
      Fiveleaper: { board: 8, magic: 1 },
      Knight: { board: 8, magic: 1, piece: "knight" },
    },
    10,
  );
}

/** Puzzles on 12×12 with 3 to 10 steps of a seeded tour; every fourth has a symmetry. */
export async function sparse() {
  let state = 2003;
  const below = (/** @type {number} */ bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
  const rows = [["Piece", "Puzzles", "Time", "Undecided after 10 s"]];
  for (const piece of ["knight", "fiveleaper", "giraffe", "gnu", "king"]) {
    /** @type {Puzzle[]} */
    const puzzles = [];
    while (puzzles.length < 40) {
      const tour = ["open", "closed"][below(2)];
      const symmetry = puzzles.length % 4 === 3 ? ["half-turn", "mirror", "quarter-turn"][below(3)] : "-";
      const flags = `--piece ${piece} --tour ${tour}${symmetry === "-" ? "" : ` --symmetry ${symmetry}`}`;
      const route = program(`solve 12 ${flags} --seed ${below(10_000)} --format moves`)?.split(" ");
      if (!route) continue;
      const places = new Set();
      for (const wanted = 3 + below(8); places.size < wanted; ) places.add(below(route.length));
      const steps = [...places].map((place) => `${route[place]}=${place + 1}`).join(",");
      puzzles.push({ board: 12, piece, tour, symmetry, steps });
    }
    const sample = ours(puzzles, 1, 10);
    rows.push([piece, `${puzzles.length}`, spread(sample), `${sample.times.filter((it) => it >= 10).length}`]);
  }
  printTable("A few given steps on 12×12", rows);
}
