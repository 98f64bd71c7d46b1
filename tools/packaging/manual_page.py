"""Usage: manual_page.py PROGRAM VERSION

Prints a manual page made from the program's --help, and from that of each of its commands.
"""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

SUMMARIES = {
    "mcsolve": "solve Max-Cut, QUBO and Ising problems exactly",
    "mccheck": "verify a certificate written by mcsolve",
    "mcsolve-mpi": "solve Max-Cut, QUBO and Ising problems on several machines",
}
# A term, two or more blanks or a new line, and a meaning that is indented further than the term.
ENTRY = re.compile(r"^  (\S.*?)(?:(?:  +|\n   +)(\S.*(?:\n   +\S.*)*))?$", re.MULTILINE)


def help_of(*command: str) -> str:
    return subprocess.run([*command, "--help"], check=True, stdout=subprocess.PIPE,
                          encoding="utf-8").stdout


def escaped(text: str) -> str:
    line = " ".join(text.split()).replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq")
    return r"\&" + re.sub(r"[^ -~]", lambda match: rf"\[u{ord(match[0]):04X}]", line)


def list_lines(body: str) -> Iterator[str]:
    for term, meaning in ENTRY.findall(body):
        # Boost writes "-h [ --help ]".
        term = re.sub(r" \[ (\S+) \]", r", \1", term)
        if meaning:
            yield from (".TP", rf"\fB{escaped(term)}\fR", escaped(meaning))
        else:
            yield from (".IP", escaped(term))


def body_lines(text: str, heading_style: str) -> Iterator[str]:
    for paragraph in text.strip().split("\n\n"):
        title, _, body = paragraph.partition("\n")
        if title.endswith(":") and body.startswith("  "):
            yield from (heading_style, escaped(title[:-1]), *list_lines(body))
        else:
            yield from (".PP", escaped(paragraph))


def usage_and_rest(help_text: str) -> tuple[str, str]:
    usage, _, rest = help_text.partition("\n")
    return escaped(usage.removeprefix("Usage: ")), rest


def page_lines(program: str, version: str) -> Iterator[str]:
    name = Path(program).name
    usage, text = usage_and_rest(help_of(program))
    yield from (f'.TH {name.upper()} 1 "" "mcsolve {version}" "User Commands"', ".nh", ".ad l")
    yield from (".SH NAME", rf"{name} \- {SUMMARIES[name]}")
    yield from (".SH SYNOPSIS", usage, ".SH DESCRIPTION", *body_lines(text, ".SS"))
    for command in dict.fromkeys(re.findall(rf"^  {name} ([a-z]+) [A-Z ]", text, re.MULTILINE)):
        usage, rest = usage_and_rest(help_of(program, command))
        yield from (f".SH {name.upper()} {command.upper()}", rf"\fB{usage}\fR")
        yield from body_lines(rest, ".SS")
    yield from (".SH SEE ALSO", f".BR {'mccheck' if name == 'mcsolve' else 'mcsolve'} (1)", ".PP",
                "The full manual and the example instances are in share/doc/mcsolve, under the",
                "prefix of the installation.")


if __name__ == "__main__":
    print("\n".join(page_lines(sys.argv[1], sys.argv[2])))
