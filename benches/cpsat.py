"""Times OR-Tools CP-SAT's circuit constraint on one fiveleaper puzzle, on one thread. Prints the seconds.

Usage: cpsat.py SIDE closed|dual SETTING SEED LIMIT. Building the model in Python is not counted.
"""

import sys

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


def arcs_of(side: int) -> list[tuple[int, int]]:
    squares = range(side * side)
    return [(a, b) for a in squares for b in squares if (a // side - b // side) ** 2 + (a % side - b % side) ** 2 == 25]


def model_of(side: int, tours: int) -> cp_model.CpModel:
    model = cp_model.CpModel()
    arcs = arcs_of(side)
    layers = [{arc: model.new_bool_var("") for arc in arcs} for _ in range(tours)]
    for layer in layers:
        model.add_circuit([(a, b, used) for (a, b), used in layer.items()])
    if tours > 1:
        for a, b in arcs:
            if a < b:
                model.add_at_most_one(layer[arc] for layer in layers for arc in ((a, b), (b, a)))
    return model


def seconds_for(side: int, kind: str, setting: str, seed: int, limit: float) -> float:
    solver = cp_model.CpSolver()
    solver.parameters.merge_text_format(
        f"num_workers: 1 random_seed: {seed} max_time_in_seconds: {limit} {SETTINGS[setting]}"
    )
    status = solver.solve(model_of(side, 2 if kind == "dual" else 1))
    if status == cp_model.UNKNOWN:
        return limit
    if status != cp_model.OPTIMAL:
        raise RuntimeError(f"CP-SAT ended with {status} on a board that has a tour.")
    return solver.wall_time


if __name__ == "__main__":
    if len(sys.argv) == 1:
        print("\n".join(SETTINGS))
    else:
        # The first solve of a process pays for loading the library.
        seconds_for(8, "closed", "default", 0, 10)
        print(seconds_for(int(sys.argv[1]), sys.argv[2], sys.argv[3], int(sys.argv[4]), float(sys.argv[5])))
