// The rows for counting.

import { spawnSync } from "node:child_process";
import { median, printTable, time } from "./figures.js";
import { python, rowsOf } from "./programs.js";

/** @param {string} words @returns {{ diagrams?: string, stats: { seconds: number, megabytes: number } }} */
const count = (words) =>
  JSON.parse(
    spawnSync("target/release/fiveleaper", `count ${words} --format json`.split(" "), { encoding: "utf8" }).stdout,
  );

/** @param {string} words */
const seconds = (words) => median([0, 1, 2].map(() => count(words).stats.seconds));

export async function counts() {
  const rows = [["Closed tours", "One thread", "All cores"]];
  for (const [piece, board] of [
    ["knight", "5x12"],
    ["knight", "6x8"],
    ["fiveleaper", "7x8"],
    ["knight", "3x100"],
    ["knight", "3x1000"],
  ]) {
    const times = [" --threads 1", ""].map((threads) => time(seconds(`${board} --piece ${piece}${threads}`)));
    rows.push([`${piece} ${board.replace("x", "×")}`, ...times]);
  }
  const [diagrams, theirs] = python(["benches/zdd.py", 5, 12]).split(" ");
  if (diagrams !== count("5x12 --piece knight").diagrams) throw new Error("Graphillion counts otherwise.");
  printTable("Counting", [...rows, ["knight 5×12 in Graphillion", time(Number(theirs)), ""]]);
}

export async function slowCounts() {
  const limit = Number(process.env.SECONDS_A_COUNT ?? 60);
  const rows = rowsOf("benches/slow-counts.tsv").map(({ piece, board, tour, diagrams }) => {
    const ours = count(`${board} --piece ${piece} --tour ${tour} --part 1/1 --time-limit ${limit}`);
    if (ours.diagrams && ours.diagrams !== diagrams) throw new Error(`${piece} ${board} ${tour}: ${ours.diagrams}`);
    return [
      `${piece} ${board} ${tour}`.replace("x", "×"),
      time(ours.stats.seconds, limit),
      `${ours.stats.megabytes} MB`,
    ];
  });
  printTable("Published counts that are too slow for the tests, on all cores", [
    ["Diagrams", "Time", "Tables"],
    ...rows,
  ]);
}
