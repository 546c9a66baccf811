// The rows for symmetry, given steps and magic.

import { execFileSync } from "node:child_process";
import { bestSetting, race } from "./figures.js";
import { cpSat, cpSatPilot, cpSatSettings, ours } from "./programs.js";

/** @typedef {import("./programs.js").Puzzle} Puzzle */

/**
 * An open tour's puzzle with a quarter of its steps given, scattered by a fixed rule.
 * @param {string} piece
 * @param {number} side
 * @returns {Puzzle}
 */
function quarterGiven(piece, side) {
  const words = `solve ${side} --piece ${piece} --tour open --format moves`.split(" ");
  const route = execFileSync("target/release/fiveleaper", words, { encoding: "utf8" }).trim().split(" ");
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
