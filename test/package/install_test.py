"""Uses the Debian package and `make install` from outside the checkout."""

import gzip
import json
import platform
import re
import shutil
import subprocess
import unittest
from collections.abc import Iterator
from pathlib import Path

from outside import CHECKOUT, code_blocks, run, temporary_folder

COMMANDS = ["bounds", "evaluate", "generate", "explain", "convert", "parameters"]
SOLVERS = [["mcsolve"], *(["mcsolve", command] for command in COMMANDS)]


def pairs_after(heading: str, text: str) -> Iterator[tuple[str, str]]:
    """Each match of the heading's one group, with the text up to the next."""
    parts = re.split(heading, text, flags=re.MULTILINE)
    return zip(parts[1::2], parts[2::2])


class DebianPackage(unittest.TestCase):
    """Unpacked far from /usr, so these also show that the tree can be moved."""

    folder: Path
    prefix: Path
    package: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = temporary_folder(cls)
        cls.prefix = cls.folder / "usr"
        [cls.package] = (CHECKOUT / "build/dist").glob("*.deb")
        run(cls.folder, "dpkg-deb", "--extract", cls.package, ".")
        shutil.copytree(cls.prefix / "share/doc/mcsolve/instances", cls.folder / "instances")

    def output_of(self, program: str, *arguments: str) -> str:
        return run(self.folder, self.prefix / "bin" / program, *arguments)

    def flags_of(self, words: list[str]) -> set[str]:
        lines = re.findall(r"^  -.{0,24}", self.output_of(*words, "--help"), re.MULTILINE)
        return {re.findall(r"--[a-z-]+", line)[0] for line in lines}

    def completions(self, program: str, *words: str) -> list[str]:
        script = """source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
                    _mcsolve "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
                    echo "${COMPREPLY[@]}" """
        completion = self.prefix / "share/bash-completion/completions" / program
        return run(self.folder, "bash", "-c", script, completion, self.prefix / "bin" / program,
                   *words).split()

    def test_the_programs_solve_and_check(self) -> None:
        line = self.output_of("mcsolve", "instances/paper-30.mc", "--json", "--certificate", "c")
        self.assertEqual(json.loads(line)["value"], 1976)
        self.assertIn("maximum is 1976", self.output_of("mccheck", "instances/paper-30.mc", "c"))

    def test_every_shared_library_is_a_dependency(self) -> None:
        depends = run(self.folder, "dpkg-deb", "--field", self.package, "Depends")
        files = run(self.folder, "dpkg", "--listfiles", *re.findall(r"(?:^|, )([^ ,\n]+)", depends))
        headers = run(self.folder, "objdump", "-p", *(self.prefix / "bin").iterdir())
        needed = re.findall(r"NEEDED +(\S+)", headers)
        self.assertTrue(needed)
        for library in [*needed, "libz.so", "libexpat.so", "libnauty.so"]:
            self.assertIn(f"/{library}\n", files)

    def test_the_manuals_examples_through_pkg_config(self) -> None:
        sources, outputs = code_blocks("cpp-api.md", "cpp"), code_blocks("cpp-api.md", "text")
        [commands] = code_blocks("cpp-api.md", "sh")
        self.assertGreaterEqual(len(sources), 5)
        for source, output in zip(sources, outputs, strict=True):
            with self.subTest(output):
                (self.folder / "example.cpp").write_text(source, encoding="utf-8")
                self.assertEqual(run(self.folder, "timeout", "300", "sh", "-ec", commands,
                                     PKG_CONFIG_PATH=f"{self.prefix}/lib/pkgconfig"), output)

    def test_the_first_example_through_cmake(self) -> None:
        for name, language in [("example.cpp", "cpp"), ("CMakeLists.txt", "cmake")]:
            (self.folder / name).write_text(code_blocks("cpp-api.md", language)[0], "utf-8")
        run(self.folder, "cmake", "-B", "built", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        run(self.folder, "cmake", "--build", "built")
        self.assertEqual(run(self.folder, "built/example"), code_blocks("cpp-api.md", "text")[0])

    def test_the_umbrella_header_has_every_other(self) -> None:
        headers = self.prefix / "include/mcsolve"
        included = re.findall(r'"mcsolve/(.+)"', (headers / "mcsolve.hpp").read_text("utf-8"))
        self.assertCountEqual([*included, "mcsolve.hpp"], [path.name for path in headers.iterdir()])

    @unittest.skipUnless(platform.machine() == "x86_64", "only x86-64 has optional kernels")
    def test_only_the_kernels_need_a_new_processor(self) -> None:
        listing = run(self.prefix, "objdump", "-d", "--no-show-raw-insn", "lib/libmcsolve.a")
        wide = set()
        for file, code in pairs_after(r"^(\S+\.o): +file format", listing):
            for function, instructions in pairs_after(r"^\w+ <(\S+)>:", code):
                # The mnemonics of AVX begin with v.
                if ":\tv" in instructions:
                    wide.add(function)
                    self.assertIn("avx", file + function)
        self.assertTrue(wide)
        # If another file defined such an inline function too, the linker could pick either copy.
        inline = re.findall(r" W (\S+)", run(self.prefix, "nm", "--quiet", "lib/libmcsolve.a"))
        self.assertEqual([name for name in wide if inline.count(name) > 1], [])

    def test_the_manual_pages_have_every_flag(self) -> None:
        for words in [*SOLVERS, ["mccheck"]]:
            page = gzip.decompress((self.prefix / f"share/man/man1/{words[0]}.1.gz").read_bytes())
            shown = subprocess.run(["groff", "-man", "-ww", "-Tascii", "-P-cbou"], input=page,
                                   capture_output=True, check=True)
            self.assertEqual(shown.stderr, b"")
            heading = " ".join(words).upper() if words[1:] else "DESCRIPTION"
            section = re.split(r"\n\S", shown.stdout.decode().split(f"\n{heading}\n")[1])[0]
            for flag in self.flags_of(words):
                self.assertRegex(section, rf"\n {{7}}(-., )?{flag}\s")

    def test_completion_offers_commands_files_and_flags(self) -> None:
        self.assertEqual([word for word in self.completions("mcsolve", "")
                          if not (self.folder / word).exists()], COMMANDS)
        self.assertEqual(self.completions("mcsolve", "instances/tin"), ["instances/tiny-5.mc"])
        self.assertEqual(self.completions("mcsolve", "--bound", "=", "sdp-"), ["sdp-cuts"])
        for words in [*SOLVERS, ["mccheck"]]:
            self.assertIn("--help", self.flags_of(words))
            self.assertEqual(set(self.completions(*words, "--")), self.flags_of(words))

    def test_completion_offers_values_that_work(self) -> None:
        tiny = "instances/tiny-5.mc"
        for words in [[tiny, "--bound"], ["bounds", tiny, "--bound"], [tiny, "--duplicates"],
                      ["convert", tiny, "-", "--to"],
                      ["generate", "torus", "--side", "3", "--weights"]]:
            values = self.completions("mcsolve", *words, "")
            self.assertGreater(len(values), 2)
            for value in values:
                self.output_of("mcsolve", *words, value)
        formats = self.completions("mcsolve", "--format", "")
        self.assertLessEqual({"rudy", "graphml", "lp", "qmatrix"}, set(formats))
        self.assertNotIn("or", formats)


class MakeInstall(unittest.TestCase):
    def test_uninstall_removes_its_own_files_and_no_others(self) -> None:
        stage = temporary_folder(type(self)) / "a stage"
        prefix = stage / "opt/my tools"
        foreign = [prefix / "bin/other", prefix / "include/mcsolve/mine.hpp"]
        for path in foreign:
            path.parent.mkdir(parents=True)
            path.touch()
        places = [f"DESTDIR={stage}", "PREFIX=/opt/my tools"]

        run(CHECKOUT, "make", "install", *places)
        line = run(prefix, "bin/mcsolve", "share/doc/mcsolve/instances/tiny-5.mc", "--json")
        self.assertEqual(json.loads(line)["value"], 26)

        run(CHECKOUT, "make", "uninstall", *places)
        self.assertCountEqual([path for path in stage.rglob("*") if path.is_file()], foreign)
        self.assertEqual(list(prefix.rglob("mcsolve")), [prefix / "include/mcsolve"])


if __name__ == "__main__":
    unittest.main(verbosity=2)
