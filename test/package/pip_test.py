"""Installs the Python package in fresh virtual environments, and uses it outside the checkout."""

import email
import os
import shutil
import sys
import tarfile
import time
import unittest
from pathlib import Path

from outside import CHECKOUT, code_blocks, run, temporary_folder

PROGRAMS = CHECKOUT / "build/release"
TYPED_PROGRAM = """import mcsolve
nodes: int = mcsolve.solve([(0, 1)], time_limit=1).nodes
wrong: str = mcsolve.solve_qubo({(0, 1): 1}).value
mcsolve.solve([(0, 1)], time_limit="1")
"""


class Pip(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = temporary_folder(type(self))
        shutil.copytree(CHECKOUT / "instances", self.folder / "instances")

    def install(self, source: str | Path, *venv_flags: str) -> Path:
        python = self.folder / "venv/bin/python"
        # A build needs the setuptools that comes with pip.
        bare = ["--without-pip"] if str(source).endswith(".whl") else []
        run(self.folder, sys.executable, "-m", "venv", *bare, *venv_flags, "venv")
        run(self.folder, sys.executable, "-m", "pip", "--python", python, "install", "--no-index",
            "--no-build-isolation", "--no-cache-dir", "--ignore-installed", source)
        return python

    def install_wheel(self, *venv_flags: str) -> Path:
        [wheel] = (CHECKOUT / "build/dist").glob("*.whl")
        return self.install(wheel, *venv_flags)

    def assert_solves(self, python: Path) -> None:
        program = ("import mcsolve as m; print(m.solve('instances/paper-30.mc').value, "
                   "m.solve([(0, 1), (1, 2), (0, 2)]).value, m.solve_qubo([[-3]]).value)")
        self.assertEqual(run(self.folder, python, "-c", program), "1976 2 -3\n")

    def assert_examples_run(self, python: Path, *pages: str) -> None:
        for page in pages:
            examples = code_blocks(f"{page}.md", "pycon")
            self.assertTrue(examples, page)
            (self.folder / "examples.txt").write_text("\n".join(examples), encoding="utf-8")
            run(self.folder, python, "-W", "error::UserWarning", "-m", "doctest", "examples.txt")

    def test_the_wheel_needs_no_other_package(self) -> None:
        self.assert_solves(self.install_wheel())

    def test_the_wheel_passes_the_python_tests(self) -> None:
        python = self.install_wheel("--system-site-packages")
        run(self.folder, python, "-B", "-m", "unittest", "discover", "--pattern", "*_test.py",
            "--start-directory", CHECKOUT / "test/python", MCSOLVE_BUILD=str(PROGRAMS))

    def test_the_wheel_runs_the_manuals_examples(self) -> None:
        python = self.install_wheel("--system-site-packages")
        self.assert_examples_run(python, "python", "listing", "models", "tour", "your-own-idea")

    def test_the_wheel_is_typed(self) -> None:
        python = self.install_wheel()
        (self.folder / "typed.py").write_text(TYPED_PROGRAM, encoding="utf-8")
        with self.assertRaisesRegex(AssertionError, r"(?s)py:3: error.*py:4: error.*Found 2 err"):
            run(self.folder, sys.executable, "-m", "mypy", "--strict", "--python-executable",
                python, "--enable-incomplete-feature=Unpack", "typed.py")

    def test_the_source_distribution_holds_all_that_the_build_needs(self) -> None:
        [sdist] = (CHECKOUT / "build/dist").glob("mcsolve-*.tar.gz")
        with tarfile.open(sdist) as archive:
            archive.extractall(self.folder)
        root = self.folder / sdist.name.removesuffix(".tar.gz")
        metadata = email.message_from_bytes((root / "PKG-INFO").read_bytes())
        self.assertGreaterEqual(tuple(map(int, metadata["Metadata-Version"].split("."))), (2, 2))
        # The checkout's objects spare a second compile of the library. A missing source still
        # fails the link, and a missing header makes the objects that list it out of date.
        for folder in ("build/release", f"build/python/{sys.implementation.cache_tag}"):
            shutil.copytree(CHECKOUT / folder, root / folder,
                            ignore=shutil.ignore_patterns("test*", "*.a"))
        now = time.time()
        for built in (root / "build").rglob("*"):
            os.utime(built, (now, now))
        self.assert_solves(self.install(root))

    @unittest.skipUnless((CHECKOUT / ".git").exists(), "this is not a git checkout")
    def test_a_git_url(self) -> None:
        python = self.install(f"git+{CHECKOUT.as_uri()}", "--system-site-packages")
        self.assert_examples_run(python, "models", "your-own-idea")


if __name__ == "__main__":
    unittest.main(verbosity=2)
