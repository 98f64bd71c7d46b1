"""Builds the extension module. make does the compiling, beside that of the solver's library."""

import importlib.util
import os
import re
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.sdist import sdist

# With --no-build-isolation pip installs no build tools, and a new virtual environment lacks these
# two. Debian's copies, from `make python-packages`, are pure Python and so serve any interpreter.
if not all(map(importlib.util.find_spec, ("pybind11", "wheel"))):
    sys.path.append("/usr/lib/python3/dist-packages")

import pybind11  # noqa: E402

BUILD_FOLDER = "build/python"


class BuildWithMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        # If make started pip, its job server does not reach this far.
        environment = {name: value for name, value in os.environ.items()
                       if name not in ("MAKEFLAGS", "MAKELEVEL", "MFLAGS")}
        # Naming a folder that the compiler searches anyway would upset the order of its own.
        includes = {pybind11.get_include(), *self.include_dirs} - {"/usr/include"}
        command = ["make", "module", "VARIANT=release",
                   f"MODULE={self.get_ext_fullpath(extension.name)}",
                   f"MODULE_TAG={sys.implementation.cache_tag}",
                   f"MODULE_INCLUDES={' '.join(sorted(includes))}"]
        if subprocess.run(command, env=environment).returncode != 0:
            sys.exit("The build failed. If a header or a library is missing, "
                     "`make python-packages` in a clone of mcsolve installs Debian's.")


class SourceArchive(sdist):
    def run(self) -> None:
        # A source distribution must have metadata 2.2 or later, but old setuptools writes 2.1.
        metadata = self.distribution.metadata
        written = metadata.get_metadata_version()
        metadata.metadata_version = max(written, type(written)("2.2"))
        super().run()


def version() -> str:
    header = Path("include/mcsolve/version.hpp").read_text(encoding="utf-8")
    return str(re.findall(r'kVersion = "(.+)"', header)[0])


os.makedirs(BUILD_FOLDER, exist_ok=True)
setup(
    version=version(),
    ext_modules=[Extension("mcsolve._core", sources=[])],
    cmdclass={"build_ext": BuildWithMake, "sdist": SourceArchive},
    options={"build": {"build_base": BUILD_FOLDER}, "egg_info": {"egg_base": BUILD_FOLDER}},
)
