// The rows for best tours.

import { geometricMean, median, printTable, spread, time } from "./figures.js";
import { native, python, rowsOf, timesIn, trials } from "./programs.js";

/** @typedef {import("./programs.js").Puzzle} Puzzle */

/** Below this, CP-SAT's time is mostly its start. */
const WORTH_COMPARING = 0.1;

const nameOf = (/** @type {Puzzle} */ row) => `${row.piece} ${row.board}, ${row.sense} ${row.measure}`;

/** @param {Puzzle[]} requests */
const scores = (requests) =>
  native(requests)
    .split("\n")
    .map((line) => {
      const [seconds, value, bound] = line.split(" ").map(Number);
      return { seconds, value, bound };
    });

export async function best() {
  const rows = rowsOf("tests/data/best.tsv");
  const own = scores(trials(rows, 3, 10));
  const ourTimes = rows.map((row, place) => {
    const runs = own.slice(3 * place, 3 * place + 3);
    const isProved = (/** @type {{value: number, bound: number}} */ { value, bound }) =>
      row.best === "impossible" ? value === undefined : value === Number(row.best) && bound === value;
    if (!runs.every(isProved)) throw new Error(`${nameOf(row)} is wrong or unproved: ${JSON.stringify(runs)}`);
    return median(runs.map((run) => run.seconds));
  });
  // The second setting needs no more time than the first took.
  let theirTimes = rows.map(() => 10);
  for (const setting of python(["benches/cpsat_best.py"]).split("\n")) {
    const requests = rows.map((row, place) => ({ ...row, seed: 0, limit: theirTimes[place] }));
    const { times } = timesIn(python(["benches/cpsat_best.py", setting], JSON.stringify(requests)), 10);
    theirTimes = times.map((seconds, place) => Math.min(seconds, theirTimes[place]));
  }
  const compared = rows.map((_, place) => place).filter((place) => theirTimes[place] >= WORTH_COMPARING);
  const ratio = (/** @type {number} */ place) => theirTimes[place] / ourTimes[place];
  const closest = compared.toSorted((a, b) => ratio(a) - ratio(b)).slice(0, 3);
  const [, bytes] = python([
    "benches/peak_memory.py",
    "target/release/fiveleaper",
    ..."solve 100 --fewest turns".split(" "),
  ]).split(" ");
  printTable("Best tours, native", [
    ["Work", "Figure"],
    [`Each of the ${rows.length} rows of \`best.tsv\`, proved`, spread({ times: ourTimes, limit: 10 })],
    [
      `CP-SAT's time over ours, on the ${compared.length} rows where it needs 0.1 s: geometric mean`,
      `**${Math.round(geometricMean(compared.map(ratio)))}**`,
    ],
    ...closest.map((place) => [
      `Among the closest: ${nameOf(rows[place])}`,
      `${time(ourTimes[place])} beside ${time(theirTimes[place], 10)}`,
    ]),
    ["Peak memory for the fewest turns on 100×100, in 10 s", `${Math.round(Number(bytes) / 1e6)} MB`],
  ]);
}

export async function records() {
  const table = [["Closed tours", "Record", "Time allowed", "Our values for seeds 0 to 2", "Our bound"]];
  for (const row of rowsOf("tests/data/records.tsv")) {
    const sign = row.sense === "most" ? -1 : 1;
    // A longer limit only continues the same search, so a short one that reaches the record is enough.
    const runs = [0, 1, 2].map((seed) => {
      const [brief] = scores([{ ...row, seed, limit: Number(row.seconds) / 5 }]);
      return sign * brief.value <= sign * Number(row.value) ? brief : scores([{ ...row, seed, limit: row.seconds }])[0];
    });
    const bound = sign * Math.max(...runs.map((run) => sign * run.bound));
    table.push([nameOf(row), `${row.value}`, `${row.seconds} s`, runs.map((run) => run.value).join(", "), `${bound}`]);
  }
  printTable("Records, native", table);
}
