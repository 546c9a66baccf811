"""Counts the closed knight's tours of ROWS by COLS with Graphillion, on one thread. Prints the count and the seconds."""

import os
import sys
import time

os.environ["OMP_NUM_THREADS"] = "1"
from graphillion import GraphSet

rows, cols = map(int, sys.argv[1:])
squares = [(col, row) for col in range(cols) for row in range(rows)]
jumps = [(a, b) for a in squares for b in squares if a < b and (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 == 5]
began = time.perf_counter()
# Column by column keeps its frontier narrow.
GraphSet.set_universe(jumps, traversal="as-is")
print(GraphSet.cycles(is_hamilton=True).len(), time.perf_counter() - began)
