// The two cut loops on HiGHS as wasm. It runs inside Chromium, so it may use nothing from outside the function.

/**
 * @typedef {{ presolve: "on" | "off", objective: "none" | "random", relaxed: boolean }} Setting
 * @typedef {{ side: number, directed: boolean, setting: Setting, seed: number, limit: number }} Trial
 */

/**
 * The seconds spent inside HiGHS; writing its models is not counted.
 * `directed` is the paper's loop; otherwise it is the undirected model with set cuts.
 * @param {Trial} trial
 * @returns {Promise<number>}
 */
export async function highsLoop({ side, directed, setting, seed, limit }) {
  const scope = /** @type {{ highs?: import("highs").Highs }} */ (globalThis);
  const address = "./highs.mjs";
  scope.highs ??= /** @type {import("highs").Highs} */ (await (await import(address)).default());

  let state = seed + 1;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state;
  };
  const squares = Array.from({ length: side * side }, (_, square) => square);
  const isJump = (/** @type {number} */ a, /** @type {number} */ b) =>
    (Math.floor(a / side) - Math.floor(b / side)) ** 2 + ((a % side) - (b % side)) ** 2 === 25;
  const jumps = squares
    .flatMap((a) => squares.filter((b) => isJump(a, b) && (directed || a < b)).map((b) => ({ a, b })))
    .map(({ a, b }) => ({ a, b, name: `x${a}_${b}`, place: random(), cost: (random() >> 8) % 2 }))
    .sort((one, other) => one.place - other.place);
  const sum = (/** @type {typeof jumps} */ terms) => terms.map((jump) => jump.name).join(" + ");
  const rows = squares.flatMap((square) =>
    directed
      ? [`${sum(jumps.filter(({ a }) => a === square))} = 1`, `${sum(jumps.filter(({ b }) => b === square))} = 1`]
      : [`${sum(jumps.filter(({ a, b }) => a === square || b === square))} = 2`],
  );
  const objective = jumps.map(({ name, cost }) => `${setting.objective === "none" ? 0 : cost} ${name}`).join(" + ");
  const binaries = `Binaries\n${jumps.map((jump) => jump.name).join("\n")}`;
  const bounds = `Bounds\n${jumps.map((jump) => `${jump.name} <= 1`).join("\n")}`;

  let seconds = 0;
  /** @param {string} columns */
  const solve = (columns) => {
    const text = `Minimize\nobj: ${objective}\nSubject To\n${rows.join("\n")}\n${columns}\nEnd`;
    const options = { presolve: setting.presolve, random_seed: seed, time_limit: limit - seconds, mip_rel_gap: 1e9 };
    const began = performance.now();
    const answer = scope.highs?.solve(text, { ...options, output_flag: false });
    seconds += (performance.now() - began) / 1000;
    return jumps.map(({ name }) => /** @type {{ Primal?: number }} */ (answer?.Columns[name])?.Primal ?? 0);
  };
  for (;;) {
    // A relaxation that happens to be whole spares HiGHS its whole MIP machinery.
    let values = setting.relaxed ? solve(bounds) : [0.5];
    if (seconds < limit && values.some((value) => Math.abs(value - 0.5) < 0.499)) values = solve(binaries);
    if (seconds >= limit) return limit;
    const taken = jumps.filter((_, column) => values[column] > 0.5);
    if (taken.length !== squares.length) throw new Error("HiGHS gave no answer on a board that has a tour.");

    const parents = [...squares];
    /** @type {(square: number) => number} */
    const root = (square) => (parents[square] === square ? square : root(parents[square]));
    for (const { a, b } of taken) parents[root(a)] = root(b);
    const cycleOf = squares.map(root);
    const cycles = new Set(cycleOf);
    if (cycles.size === 1) return seconds;
    for (const cycle of cycles) {
      const own = taken.filter(({ a }) => cycleOf[a] === cycle);
      const leaving = jumps.filter(({ a, b }) => (cycleOf[a] === cycle) !== (cycleOf[b] === cycle));
      rows.push(directed ? `${sum(own)} <= ${own.length - 1}` : `${sum(leaving)} >= 2`);
    }
  }
}
