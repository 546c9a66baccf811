"""Times OR-Tools CP-SAT's circuit constraint, on one thread. Building the model in Python is not counted.

Usage: cpsat.py SETTING, with a JSON list of puzzles on standard input. Prints the seconds for each.
With no setting, it lists the settings.
"""

import json
import sys
from typing import Any

from ortools.sat.python import cp_model

LEAN = "cp_model_presolve: false cp_model_probing_level: 0 symmetry_level: 0"
SETTINGS: dict[str, str] = {
    "default": "",
    "no LP": "linearization_level: 0",
    "full LP": "linearization_level: 2",
    "no presolve": LEAN,
    "no presolve, no LP": f"{LEAN} linearization_level: 0",
    "no presolve, full LP": f"{LEAN} linearization_level: 2",
}


LEAPS: dict[str, set[int]] = {"fiveleaper": {25}, "knight": {5}, "king": {1, 2}}

Puzzle = dict[str, Any]
Layer = dict[tuple[int, int], cp_model.IntVar]


def image(square: int, side: int, symmetry: str) -> int:
    row, col = divmod(square, side)
    up, left = side - 1 - row, side - 1 - col
    row, col = {"half-turn": (up, left), "quarter-turn": (col, up), "mirror": (row, left)}[symmetry]
    return row * side + col


def add_numbers(model: cp_model.CpModel, layer: Layer, puzzle: Puzzle) -> None:
    side, size = puzzle["board"], puzzle["board"] ** 2
    steps = [model.new_int_var(1, size, "") for _ in range(size)]
    firsts = [model.new_bool_var("") for _ in steps]
    model.add_all_different(steps)
    model.add_exactly_one(firsts)
    for step, first in zip(steps, firsts, strict=True):
        model.add(step == 1).only_enforce_if(first)
    for (a, b), used in layer.items():
        if a < size and b < size:
            model.add(steps[b] == steps[a] + 1).only_enforce_if([used, ~firsts[b]])
        elif b < size:
            model.add(used == firsts[b])
    for given in filter(None, puzzle.get("steps", "").split(",")):
        name, number = given.split("=")
        model.add(steps[(side - int(name[1:])) * side + ord(name[0]) - ord("a")] == int(number))
    for line in range(side if "magic" in puzzle else 0):
        for cells in (steps[line::side], steps[line * side : (line + 1) * side]):
            model.add(sum(cells) == side * (size + 1) // 2)


def model_of(puzzle: Puzzle) -> cp_model.CpModel:
    model, side, leaps = cp_model.CpModel(), puzzle["board"], LEAPS[puzzle.get("piece", "fiveleaper")]
    squares = range(side * side)
    arcs = [
        (a, b) for a in squares for b in squares if (a // side - b // side) ** 2 + (a % side - b % side) ** 2 in leaps
    ]
    if puzzle.get("tour") == "open":
        arcs += [arc for a in squares for arc in ((a, len(squares)), (len(squares), a))]
    layers = [{arc: model.new_bool_var("") for arc in arcs} for _ in range(2 if puzzle.get("tour") == "dual" else 1)]
    for layer in layers:
        model.add_circuit([(a, b, used) for (a, b), used in layer.items()])
    for a, b in (arc for arc in arcs if arc[0] < arc[1]):
        uses = [layer[arc] for layer in layers for arc in ((a, b), (b, a))]
        if len(layers) > 1:
            model.add_at_most_one(uses)
        if "symmetry" in puzzle:
            c, d = (image(end, side, puzzle["symmetry"]) for end in (a, b))
            model.add(sum(uses) == layers[0][c, d] + layers[0][d, c])
    if "steps" in puzzle or "magic" in puzzle:
        add_numbers(model, layers[0], puzzle)
    return model


def seconds_for(puzzle: Puzzle, setting: str) -> float:
    solver = cp_model.CpSolver()
    solver.parameters.merge_text_format(
        f"num_workers: 1 random_seed: {puzzle['seed']} max_time_in_seconds: {puzzle['limit']} {SETTINGS[setting]}"
    )
    status = solver.solve(model_of(puzzle))
    if status == cp_model.UNKNOWN:
        return float(puzzle["limit"])
    if status != cp_model.OPTIMAL:
        raise RuntimeError(f"CP-SAT ended with {status} on a board that has a tour.")
    return solver.wall_time


if __name__ == "__main__":
    if len(sys.argv) == 1:
        print("\n".join(SETTINGS))
    else:
        # The first solve of a process pays for loading the library.
        seconds_for({"board": 8, "seed": 0, "limit": 10}, "default")
        for trial in json.load(sys.stdin):
            print(seconds_for(trial, sys.argv[1]))
