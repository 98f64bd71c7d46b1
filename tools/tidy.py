"""Runs clang-tidy on C++ files, those of a folder in one translation unit, as the build has them.

Usage: tidy.py FILE... -- COMPILER FLAGS
"""

import os
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

# Each file in these has a function or a table that the others have too.
FOLDERS_OF_SINGLE_FILES = ("kernels", "fuzz")


def units_of(files: list[str]) -> list[list[str]]:
    units: dict[Path, list[str]] = defaultdict(list)
    for file in sorted(files):
        path = Path(file)
        stands_alone = path.name == "main.cpp" or path.parent.name in FOLDERS_OF_SINGLE_FILES
        units[path if stands_alone else path.parent].append(file)
    return list(units.values())


def check(files: list[str], flags: list[str]) -> bool:
    """Prints the findings, and returns whether there are none."""
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.writelines(f'#include "{file}"  // NOLINT\n' for file in files)
        unit.flush()
        tidy = ["clang-tidy", "--quiet", "--config-file=.clang-tidy", unit.name, "--", *flags]
        done = subprocess.run(tidy, capture_output=True, text=True)
    if done.returncode != 0:
        print(done.stdout + done.stderr, flush=True)
    return done.returncode == 0


def main(arguments: list[str]) -> int:
    split = arguments.index("--")
    files, flags = arguments[:split], ["-I.", *arguments[split + 1:]]
    with ThreadPoolExecutor(int(os.environ.get("JOBS") or os.cpu_count() or 1)) as pool:
        verdicts = list(pool.map(lambda unit: check(unit, flags), units_of(files)))
    if all(verdicts):
        print(f"clang-tidy: {len(files)} files are clean")
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
