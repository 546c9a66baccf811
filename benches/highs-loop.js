// The two cut loops on HiGHS as wasm. It runs inside Chromium, so it may use nothing from outside the function.

/**
 * @typedef {{ presolve: "on" | "off", objective: "none" | "random" | "ours", relaxed: boolean }} Setting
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
  /** @typedef {(typeof jumps)[number]} Jump */
  const fraction = () => (random() % 1024) / 1024;
  const byEnds = new Map(jumps.map((jump) => [jump.a * squares.length + jump.b, jump]));
  const back = (/** @type {Jump} */ jump) => byEnds.get(jump.b * squares.length + jump.a) ?? jump;
  const leaving = squares.map((square) => jumps.filter(({ a }) => a === square));

  // The objectives of src/solve/objectives.rs, with a plainer greedy choice for the first round.
  /** @param {[Jump, number][]} kept */
  const keep = (kept) => {
    for (const jump of jumps.filter(({ a, b }) => a < b)) {
      jump.cost = 1 + 1.75 * (fraction() - 0.5);
      back(jump).cost = 2 - jump.cost;
    }
    for (const [jump] of kept) back(jump).cost = 128 * (1 + fraction() / 4);
    for (const [jump, reward] of kept) jump.cost = -reward * (1 + fraction() / 4);
  };
  const keepGreedy = () => {
    const [from, to] = [new Map(), new Set()];
    const need = (/** @type {Jump} */ jump) => leaving[jump.a].length + leaving[jump.b].length;
    for (const jump of jumps.toSorted((one, other) => need(one) - need(other))) {
      if (from.has(jump.a) || to.has(jump.b) || from.get(jump.b) === back(jump)) continue;
      from.set(jump.a, jump);
      to.add(jump.b);
    }
    keep([...from.values()].map((jump) => [jump, 16]));
  };
  /** @param {Jump[][]} cycles */
  const keepNear = (cycles) => {
    const [longest, ...others] = cycles.toSorted((one, other) => other.length - one.length);
    const onLongest = new Set(longest.map(({ a }) => a));
    const ways = (/** @type {number} */ end) => Math.min(6, leaving[end].filter(({ b }) => onLongest.has(b)).length);
    const weakest = (/** @type {Jump[]} */ cycle) =>
      cycle
        .map((jump) => ({ jump, score: 8 * ways(jump.a) * ways(jump.b) + (random() % 24) }))
        .reduce((best, it) => (it.score > best.score ? it : best)).jump;
    const loose = new Set([...longest, ...others.map(weakest)]);
    keep(cycles.flat().map((jump) => [jump, loose.has(jump) ? 0.5 : 16]));
  };
  if (setting.objective === "ours") keepGreedy();
  const objective = () =>
    jumps
      .map(({ name, cost }) => `${cost < 0 ? "-" : "+"} ${setting.objective === "none" ? 0 : Math.abs(cost)} ${name}`)
      .join(" ");
  const binaries = `Binaries\n${jumps.map((jump) => jump.name).join("\n")}`;
  const bounds = `Bounds\n${jumps.map((jump) => `${jump.name} <= 1`).join("\n")}`;

  let seconds = 0;
  /** @param {string} columns */
  const solve = (columns) => {
    const text = `Minimize\nobj: ${objective()}\nSubject To\n${rows.join("\n")}\n${columns}\nEnd`;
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
    const owned = [...cycles].map((cycle) => taken.filter(({ a }) => cycleOf[a] === cycle));
    for (const own of owned) {
      const isInside = (/** @type {number} */ square) => cycleOf[square] === cycleOf[own[0].a];
      const crossing = jumps.filter(({ a, b }) => isInside(a) !== isInside(b));
      rows.push(directed ? `${sum(own)} <= ${own.length - 1}` : `${sum(crossing)} >= 2`);
    }
    if (setting.objective === "ours") keepNear(owned);
  }
}
