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
