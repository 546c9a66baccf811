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

/** @param {number[]} sides @returns {[string, number][]} */
export const squareBoards = (sides) => sides.map((side) => [`${side}×${side}`, side]);

/**
 * Each of our methods beside a peer. A ratio is the peer's median over ours.
 * @template Work
 * @param {string} title
 * @param {[string, Work][]} works
 * @param {Record<string, (work: Work) => Sample | Promise<Sample>>} methods
 * @param {[string, (work: Work) => Sample | Promise<Sample>]} peer
 */
export async function race(title, works, methods, [peerName, peer]) {
  const rows = [["Puzzle", peerName, ...Object.keys(methods).flatMap((name) => [name, "Ratio"])]];
  /** @type {number[][]} */
  const ratios = Object.values(methods).map(() => []);
  let anyAtLeast = "";
  for (const [name, work] of works) {
    const theirs = await peer(work);
    const atLeast = median(theirs.times) >= theirs.limit ? ">" : "";
    const row = [name, spread(theirs)];
    anyAtLeast ||= atLeast;
    for (const [place, method] of Object.values(methods).entries()) {
      const own = await method(work);
      const ratio = median(theirs.times) / median(own.times);
      ratios[place].push(ratio);
      row.push(spread(own), atLeast + rounded(ratio));
    }
    rows.push(row);
  }
  const means = ratios.flatMap((all) => ["", `**${anyAtLeast}${rounded(geometricMean(all))}**`]);
  printTable(title, [...rows, ["Geometric mean", "", ...means]]);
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
 * The setting with which a peer does best on a few pilots.
 * @template Setting, Pilot
 * @param {Setting[]} settings
 * @param {Pilot[]} pilots
 * @param {(setting: Setting, pilot: Pilot) => Sample | Promise<Sample>} trial
 */
export async function bestSetting(settings, pilots, trial) {
  const scores = [];
  for (const setting of settings) {
    const medians = [];
    for (const pilot of pilots) medians.push(median((await trial(setting, pilot)).times));
    scores.push(geometricMean(medians));
  }
  return settings[scores.indexOf(Math.min(...scores))];
}
