// HiGHS solves the exported models, and its answers are checked as tours.

import loadHighs from "highs";
import { expect, fiveleaper, test } from "./app.js";

const highs = await loadHighs();

/** The jumps that an answer takes in the layer named `letter`, as pairs of squares. */
function jumpsOf(answer, letter = "x") {
  expect(answer.Status).toBe("Optimal");
  const taken = Object.values(answer.Columns).filter(({ Name, Primal }) => Name[0] === letter && Primal > 0.5);
  return taken.map(({ Name }) => Name.split("_").slice(1));
}

function routeOf(jumps, first) {
  const next = new Map(jumps);
  const route = [first];
  while (next.get(route.at(-1)) !== first) route.push(next.get(route.at(-1)));
  return route.filter((square) => square !== "END1").join(" ");
}

test("the paper's model of 8×8 has 128 rows and 256 columns, and an assignment for an answer", () => {
  const answer = highs.solve(fiveleaper("model 8x8"));
  expect([answer.Rows.length, Object.keys(answer.Columns).length]).toEqual([128, 256]);
  const jumps = jumpsOf(answer);
  expect([0, 1].map((end) => new Set(jumps.map((jump) => jump[end])).size)).toEqual([64, 64]);
  for (const [from, to] of jumps) {
    expect(Math.hypot(from.charCodeAt(0) - to.charCodeAt(0), from[1] - to[1])).toBe(5);
  }
});

test("an answer to the compact model is a tour", () => {
  const solve = (flags) => highs.solve(fiveleaper(`model ${flags} --method compact`));
  expect(fiveleaper("check -", routeOf(jumpsOf(solve("6x9")), "a1"))).toContain("valid closed fiveleaper tour of 6×9");
  const open = routeOf(jumpsOf(solve("3x4 --piece knight --tour open --start a1 --all-pairs")), "END1");
  expect([open.slice(0, 2), fiveleaper("check -", open)]).toEqual(["a1", expect.stringContaining("valid open knight")]);
  const dual = solve("2x3 --piece 0,1+0,2+1,1 --tour dual");
  const routes = ["x", "y"].map((letter) => routeOf(jumpsOf(dual, letter), "a1"));
  expect(fiveleaper("check - --piece 0,1+0,2+1,1", routes.join("\n\n"))).toContain("valid dual");
  for (const impossible of ["7x7", "4x4 --piece knight"]) expect(solve(impossible).Status).toBe("Infeasible");
});

test("with a goal, HiGHS finds the best value in the exported model", () => {
  for (const flags of [
    "3x4 --piece knight --tour open --most right",
    "4 --piece king --fewest turns",
    "3x4 --piece king --tour open --start a1 --fewest acute",
    "4 --piece king --most 1,1",
  ]) {
    const { value } = JSON.parse(fiveleaper(`solve ${flags} --format json`)).goal;
    expect(highs.solve(fiveleaper(`model ${flags} --method compact`)).ObjectiveValue, flags).toBeCloseTo(value);
  }
  expect(highs.solve(fiveleaper("model 8 --method cuts --fewest 0,5")).ObjectiveValue).toBeCloseTo(8);
});

test("HiGHS reads the same model from MPS as from LP", () => {
  for (const flags of ["6x9 --method compact --tour open", "8x8 --method cuts --tour dual", "7x7"]) {
    const [lp, mps] = ["lp", "mps"].map((format) => {
      const model = highs.createModel({ format, data: fiveleaper(`model ${flags} --format ${format}`) });
      const dimensions = model.getDimensions();
      model.dispose();
      return dimensions;
    });
    expect(mps).toEqual(lp);
    expect(lp.numRows).toBeGreaterThan(90);
  }
});

test("the page exports the command line's model, with the cuts found so far", async ({ app, page }) => {
  await app.open("#method=paper&view=models");
  const sparse = page.getByRole("article").filter({ hasText: "The sparse model and its cuts" });
  const saved = async () => (await app.download(sparse.getByRole("button", { name: "LP" }))).bytes.toString();
  const cuts = Number((await app.counts.innerText()).match(/(\d+) cuts/)[1]);
  const answer = highs.solve(await saved());
  expect([answer.Rows.length, jumpsOf(answer).length]).toEqual([128 + cuts, 64]);
  await sparse.getByLabel(`With the ${cuts} cuts found so far`).uncheck();
  expect(await saved()).toBe(fiveleaper("model 8x8"));
});

/** Whether some order of `nodes` passes `fits`, which sees each start of one. */
function anyOrder(nodes, fits, route = []) {
  const longer = nodes.filter((node) => !route.includes(node)).map((node) => [...route, node]);
  return route.length === nodes.length || longer.some((next) => fits(next) && anyOrder(nodes, fits, next));
}

function hasTour({ rows, cols, king, closed, start, end }) {
  const squares = Array.from({ length: rows * cols }, (_, at) => "abc"[at % cols] + (1 + Math.floor(at / cols)));
  const isJump = (a, b) => Math.hypot(a.charCodeAt(0) - b.charCodeAt(0), a[1] - b[1]) <= (king ? 1.5 : 1);
  const endsWell = (route) =>
    (end ?? route.at(-1)) === route.at(-1) && (!closed || (route.length > 2 && isJump(route[0], route.at(-1))));
  return anyOrder(
    squares,
    (route) =>
      (route.length > 1 ? isJump(route.at(-2), route.at(-1)) : (start ?? route[0]) === route[0]) &&
      (route.length < squares.length || endsWell(route)),
  );
}

function hasCycle(hcp) {
  const nodes = Array.from({ length: Number(hcp.match(/DIMENSION : (\d+)/)[1]) }, (_, node) => node + 1);
  const linked = (a, b) => hcp.includes(`\n${a} ${b}\n`) || hcp.includes(`\n${b} ${a}\n`);
  return (
    nodes.length > 2 &&
    anyOrder(
      nodes,
      (route) =>
        (route.length === 1 ? route[0] === 1 : linked(route.at(-2), route.at(-1))) &&
        (route.length < nodes.length || linked(1, route.at(-1))),
    )
  );
}

test("on every tiny board, a model is feasible just when there is a tour, or is a relaxation", () => {
  const boards = [1, 2, 3].flatMap((rows) => [1, 2, 3].map((cols) => ({ rows, cols })));
  const puzzles = boards.flatMap((board) => {
    const far = "abc"[board.cols - 1] + board.rows;
    const ends = [{}, { start: "a1" }, { start: "a1", end: far }];
    return ends.flatMap((fixed) =>
      [0, 1, 2, 3].map((at) => ({ ...board, ...fixed, king: at > 1, closed: at % 2 === 1 })),
    );
  });
  for (const puzzle of puzzles) {
    const { rows, cols, king, closed, start, end } = puzzle;
    const ends = `${start ? ` --start ${start}` : ""}${end ? ` --end ${end}` : ""}`;
    const model = `model ${rows}x${cols} --piece ${king ? "king" : "wazir"} --tour ${closed ? "closed" : "open"}${ends}`;
    const isFeasible = (flags) => highs.solve(fiveleaper(`${model} ${flags}`)).Status === "Optimal";
    const truth = hasTour(puzzle);
    expect([isFeasible("--method compact"), isFeasible("--method compact --all-pairs")], model).toEqual([truth, truth]);
    if (truth) expect([isFeasible("--method paper"), isFeasible("--method cuts")], model).toEqual([true, true]);
    let graph;
    try {
      graph = fiveleaper(`${model} --format hcp`);
    } catch (refusal) {
      expect([truth, refusal.stderr], model).toEqual([false, expect.stringContaining("An HCP file cannot say")]);
      continue;
    }
    expect(hasCycle(graph), model).toBe(truth);
  }
  const empty = highs.createModel({ format: "mps", data: fiveleaper("model 2x2 --format mps") });
  expect(empty.getDimensions().numCols).toBe(1);
  empty.dispose();
});
