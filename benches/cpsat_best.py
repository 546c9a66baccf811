"""Times OR-Tools CP-SAT on puzzles with a goal, on one thread. Building the model in Python is not counted.

Usage: cpsat_best.py SETTING, with a JSON list of rows of best.tsv on standard input. Prints the seconds for each.
With no setting, it lists the settings.
"""

import json
import sys
from itertools import combinations
from typing import Any

from ortools.sat.python import cp_model

SETTINGS: dict[str, str] = {"full LP": "linearization_level: 2", "cores": "optimize_with_core: true"}
LEAPS: dict[str, list[tuple[int, int]]] = {
    "fiveleaper": [(0, 5), (3, 4)],
    "knight": [(1, 2)],
    "camel": [(1, 3)],
    "zebra": [(2, 3)],
    "giraffe": [(1, 4)],
    "antelope": [(3, 4)],
    "wazir": [(0, 1)],
    "king": [(0, 1), (1, 1)],
    "gnu": [(1, 2), (1, 3)],
}

Puzzle = dict[str, Any]
Square = tuple[int, int]
Jump = tuple[Square, Square]
Jumps = dict[Jump, cp_model.IntVar]


def leap(a: Square, b: Square) -> tuple[int, int]:
    rows, cols = abs(a[0] - b[0]), abs(a[1] - b[1])
    return min(rows, cols), max(rows, cols)


def turn(at: Square, a: Square, b: Square) -> int:
    return (a[0] - at[0]) * (b[1] - at[1]) - (a[1] - at[1]) * (b[0] - at[0])


def is_counted(measure: str, at: Square, a: Square, b: Square) -> bool:
    dot = (a[0] - at[0]) * (b[0] - at[0]) + (a[1] - at[1]) * (b[1] - at[1])
    if dot < 0 and turn(at, a, b) == 0:
        return False
    return measure in ("turns", "acute" if dot > 0 else "right" if dot == 0 else "obtuse")


def cross(first: Jump, second: Jump) -> bool:
    (a, b), (c, d) = first, second
    overlap = all(min(a[i], b[i]) <= max(c[i], d[i]) and min(c[i], d[i]) <= max(a[i], b[i]) for i in (0, 1))
    straddle = turn(a, b, c) * turn(a, b, d) <= 0 and turn(c, d, a) * turn(c, d, b) <= 0
    return overlap and straddle and not set(first) & set(second)


def angles(model: cp_model.CpModel, jumps: Jumps, squares: list[Square], puzzle: Puzzle) -> list[cp_model.IntVar]:
    counted = []
    for at in squares:
        around = {b if a == at else a: used for (a, b), used in jumps.items() if at in (a, b)}
        pairs = {ends: model.new_bool_var("") for ends in combinations(around, 2)}
        counted += [pair for ends, pair in pairs.items() if is_counted(puzzle["measure"], at, *ends)]
        for far, used in around.items():
            holding = [pair for ends, pair in pairs.items() if far in ends]
            # An end of an open tour has a jump but no pair.
            alone = [model.new_bool_var("")] if puzzle["tour"] == "open" else []
            model.add(sum(holding + alone) == used)
        for (a, b), pair in pairs.items():
            model.add_bool_or([~around[a], ~around[b], pair])
    return counted


def crossings(model: cp_model.CpModel, jumps: Jumps) -> list[cp_model.IntVar]:
    counted = []
    for first, second in combinations(jumps, 2):
        if cross(first, second):
            counted.append(model.new_bool_var(""))
            model.add_min_equality(counted[-1], [jumps[first], jumps[second]])
    return counted


def model_of(puzzle: Puzzle) -> cp_model.CpModel:
    model = cp_model.CpModel()
    rows, cols = map(int, puzzle["board"].split("x"))
    named = {f"{chr(ord('a') + col)}{rows - row}": (row, col) for row in range(rows) for col in range(cols)}
    squares = [square for name, square in named.items() if name not in puzzle["holes"].split(",")]
    number = {square: place for place, square in enumerate(squares)}
    jumps: Jumps = {}
    arcs: list[tuple[int, int, Any]] = []
    for a, b in combinations(squares, 2):
        if leap(a, b) in LEAPS[puzzle["piece"]]:
            jumps[a, b], forth, back = (model.new_bool_var("") for _ in range(3))
            model.add(jumps[a, b] == forth + back)
            arcs += [(number[a], number[b], forth), (number[b], number[a], back)]
    for square in squares if puzzle["tour"] == "open" else []:
        arcs.append((number[square], len(squares), model.new_bool_var("")))
        if named.get(puzzle["start"], square) == square:
            arcs.append((len(squares), number[square], model.new_bool_var("")))

    for (a, b), used in jumps.items() if puzzle["symmetry"] != "-" else []:
        c, d = sorted(image(end, rows, cols, puzzle["symmetry"]) for end in (a, b))
        model.add(used == jumps[c, d])

    if puzzle["measure"] == "squares":
        counted = [model.new_bool_var("") for _ in squares]
        arcs += [(place, place, ~visited) for place, visited in enumerate(counted)]
        model.add(sum(counted) >= 1)
    elif puzzle["measure"] == "crossings":
        counted = crossings(model, jumps)
    elif "," in puzzle["measure"]:
        counted = [used for ends, used in jumps.items() if "{},{}".format(*leap(*ends)) == puzzle["measure"]]
    else:
        counted = angles(model, jumps, squares, puzzle)
    model.add_circuit(arcs)
    (model.minimize if puzzle["sense"] == "fewest" else model.maximize)(sum(counted))
    return model


def image(square: Square, rows: int, cols: int, symmetry: str) -> Square:
    row, col = square
    up, left = rows - 1 - row, cols - 1 - col
    return {"half-turn": (up, left), "quarter-turn": (col, up), "mirror": (row, left)}[symmetry]


def seconds_for(puzzle: Puzzle, setting: str) -> float:
    solver = cp_model.CpSolver()
    solver.parameters.merge_text_format(
        f"num_workers: 1 random_seed: {puzzle['seed']} max_time_in_seconds: {puzzle['limit']} {SETTINGS[setting]}"
    )
    status = solver.solve(model_of(puzzle))
    if status not in (cp_model.OPTIMAL, cp_model.INFEASIBLE):
        return float(puzzle["limit"])
    value = str(round(solver.objective_value)) if status == cp_model.OPTIMAL else "impossible"
    if value != puzzle["best"]:
        raise RuntimeError(f"CP-SAT found {value} for {puzzle}.")
    return solver.wall_time


if __name__ == "__main__":
    if len(sys.argv) == 1:
        print("\n".join(SETTINGS))
    else:
        for trial in json.load(sys.stdin):
            print(seconds_for(trial, sys.argv[1]))
