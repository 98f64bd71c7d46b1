"""Runs make bench as a user would."""

import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path


class BenchTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(suffix=" with a blank")))
        shutil.copy("instances/tiny-5.mc", self.folder / "it's tiny.mc")

    def bench(self, *variables: str) -> subprocess.CompletedProcess[str]:
        command = ["make", "bench", f"DIR={self.folder}", *variables]
        return subprocess.run(command, text=True, capture_output=True, check=False)

    def test_a_peer_gets_the_file_and_a_ratio(self) -> None:
        run = self.bench('PEER=read n m < {}; test "$n" = 5', "ARGS=--bound t --no-presolve")
        self.assertEqual(run.returncode, 0, run.stderr)
        self.assertRegex(run.stdout, r"it's tiny.mc +optimal +26 +[1-9].*\dx\n1 of 1 proven")
        self.assertIn("times the peer's speed", run.stdout)

    def test_the_highs_peer_finds_the_optimum(self) -> None:
        run = self.bench("PEER=tools/highs_fortet.py {} | grep -x 26")
        self.assertIn("times the peer's speed", run.stdout)

    def test_no_ratio_unless_both_finish(self) -> None:
        for variables, expected in [
            (["PEER=sleep 600; cat", "LIMIT=0.5"], "over 0.5"),
            (["PEER=exit 3; cat"], "exit 3"),
            (["PEER=cat", "ARGS=--no-presolve --node-limit 0"], "0 of 1 proven"),
        ]:
            with self.subTest(expected):
                output = self.bench(*variables).stdout
                self.assertIn(expected, output)
                self.assertNotIn("speed", output)

    def test_a_bad_file_fails_the_run_but_not_the_others(self) -> None:
        (self.folder / "bad.mc").write_text("2 1\n1 2 oops\n")
        run = self.bench()
        self.assertNotEqual(run.returncode, 0)
        self.assertRegex(run.stdout, r"(?s)bad.mc +failed: .*bad.mc:2: .*1 of 2 proven")

    def test_a_page_gets_its_figures_and_keeps_the_rest(self) -> None:
        page = self.folder / "page.md"
        head = "| files | options | proven | value | bound | note |\n|---|---|---|---|---|---|\n"
        other = "\n| value |\n|---|\n| 1 |\n"
        stopped = "`--no-presolve --no-heuristics --node-limit 0`"
        page.write_text(f"{head}| `*.mc` | | | 0 | | a |\n| `it*` | {stopped} | | | | |\n{other}")
        subprocess.run(["make", "measure", f"DATA={self.folder}", f"PAGE={page}"], check=True,
                       capture_output=True)
        # 37 is the sum of the positive weights.
        self.assertRegex(page.read_text(), r"\| `\*.mc` \| \| 1 of 1 \| 26 \| 26 \| a \|\n"
                                           r".*limit 0` \| 0 of 1 \| \d+ \| 37 \| \|\n")
        self.assertTrue(page.read_text().startswith(head) and page.read_text().endswith(other))


if __name__ == "__main__":
    unittest.main()
