// Medians, ratios and Markdown tables. A run that hit its time limit counts as that limit, and shows with ">".

/** @typedef {{ times: number[], limit: number }} Sample */

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** @param {number[]} values */
export const geometricMean = (values) => Math.exp(values.reduce((sum, it) => sum + Math.log(it), 0) / values.length);

/** @param {number} value */
const rounded = (value) => Number(value.toPrecision(value < 100 ? 2 : 3)).toLocaleString("en-GB");

/**
 * @param {number} seconds
 * @param {number} [limit]
 */
export function time(seconds, limit = Infinity) {
  return `${seconds >= limit ? ">" : ""}${seconds < 1 ? `${rounded(seconds * 1000)} ms` : `${rounded(seconds)} s`}`;
}

/** @param {Sample} sample */
export const spread = ({ times, limit }) => `${time(median(times), limit)} (${time(Math.max(...times), limit)})`;

/**
 * @param {string} title
 * @param {string[][]} rows the first is the head
 */
export function printTable(title, [head, ...body]) {
  const lines = [head, head.map(() => "---"), ...body].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`### ${title}\n\n${lines.join("\n")}\n`);
}

/**
 * Us beside each peer, board by board.
 * @param {string} title
 * @param {number[]} sides
 * @param {(side: number) => Promise<Sample>} ours
 * @param {Record<string, (side: number) => Promise<Sample>>} peers
 */
export async function race(title, sides, ours, peers) {
  const rows = [["Board", "Fiveleaper", ...Object.keys(peers).flatMap((name) => [name, "Ratio"])]];
  /** @type {{ ratio: number, isLeast: boolean }[][]} */
  const ratios = Object.values(peers).map(() => []);
  for (const side of sides) {
    const own = await ours(side);
    const row = [`${side}×${side}`, spread(own)];
    for (const [place, peer] of Object.values(peers).entries()) {
      const theirs = await peer(side);
      const [ratio, isLeast] = [median(theirs.times) / median(own.times), median(theirs.times) >= theirs.limit];
      ratios[place].push({ ratio, isLeast });
      row.push(spread(theirs), `${isLeast ? ">" : ""}${rounded(ratio)}`);
    }
    rows.push(row);
  }
  const mean = (/** @type {(typeof ratios)[0]} */ all) =>
    `**${all.some((it) => it.isLeast) ? ">" : ""}${rounded(geometricMean(all.map((it) => it.ratio)))}**`;
  printTable(title, [...rows, ["Geometric mean", "", ...ratios.flatMap((all) => ["", mean(all)])]]);
}

/**
 * Runs `trial` for seeds 0 to `seeds` - 1, one after another.
 * @param {number} seeds
 * @param {number} limit
 * @param {(seed: number, limit: number) => number | Promise<number>} trial
 * @returns {Promise<Sample>}
 */
export async function sample(seeds, limit, trial) {
  const times = [];
  for (let seed = 0; seed < seeds; seed++) times.push(await trial(seed, limit));
  return { times, limit };
}

/**
 * The setting with which a peer does best on a few pilot boards.
 * @template Setting
 * @param {Setting[]} settings
 * @param {number[]} sides
 * @param {(setting: Setting, side: number, seed: number, limit: number) => number | Promise<number>} trial
 */
export async function bestSetting(settings, sides, trial) {
  const scores = [];
  for (const setting of settings) {
    const medians = [];
    for (const side of sides) {
      medians.push(median((await sample(3, 2, (seed, limit) => trial(setting, side, seed, limit))).times));
    }
    scores.push(geometricMean(medians));
  }
  return settings[scores.indexOf(Math.min(...scores))];
}
