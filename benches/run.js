// Prints the tables of docs/performance.md: all of them, or those named as arguments.

import { cpus, totalmem } from "node:os";
import { cuts, page, paper, waiting } from "./browser.js";
import { conditions, sparse } from "./conditions.js";
import { counts, slowCounts } from "./counts.js";
import { best, records } from "./goals.js";
import { closed, compact, dual, hard, scale, variants } from "./native.js";

/** @type {Record<string, () => Promise<void>>} */
const TABLES = {
  closed,
  variants,
  dual,
  paper,
  cuts,
  page,
  waiting,
  compact,
  scale,
  hard,
  conditions,
  sparse,
  best,
  records,
  counts,
  slowCounts,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TABLES);
if (!wanted.every((name) => name in TABLES)) {
  console.error(`The tables are: ${Object.keys(TABLES).join(", ")}.`);
  process.exit(2);
}
console.log(
  `Measured on ${cpus().length} cores of ${cpus()[0].model}, with ${Math.round(totalmem() / 2 ** 30)} GiB.\n`,
);
for (const name of wanted) await TABLES[name]();
