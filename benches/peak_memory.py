"""Runs a command, throws its output away, and prints its wall-clock seconds and peak memory in bytes."""

import resource
import subprocess
import sys
import time


def measure(command: list[str]) -> tuple[float, int]:
    began = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    seconds = time.perf_counter() - began
    unit = 1 if sys.platform == "darwin" else 1024
    return seconds, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * unit


if __name__ == "__main__":
    print(*measure(sys.argv[1:]))
