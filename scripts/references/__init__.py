"""What the reference lexers of scripts/compare have in common."""

import json
import subprocess
from collections import Counter, namedtuple
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent

Token = namedtuple("Token", "kind start end")


class Rejected(Exception):
    """A lexer found an error in the input."""


class Incomparable(Exception):
    """The reference cannot judge the input. The arguments are a verdict and its reason."""


class Reference:
    """A subclass defines `suffixes`, `version`, `default_inputs()` and `tokens(data)`."""

    remarks = Counter()

    def prepare(self, data):
        """Returns the bytes to pass to both lexers."""
        return data

    def example_tokens(self, data, run, theirs):
        """Returns the example's tokens in the reference's format. `run` runs the example."""
        tokens, errors = run()
        if errors:
            raise Rejected(errors[0])
        return tokens

    def is_valid(self, data):
        """Returns whether the language's compiler accepts the input, or None if there is no compiler."""
        return None


class Helper:
    """A program that reads each input as a line of hexadecimal digits, and answers with a line of JSON."""

    def __init__(self, *command):
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def tokens(self, data):
        print(data.hex(), file=self.process.stdin, flush=True)
        answer = json.loads(self.process.stdout.readline())
        if isinstance(answer, str):
            raise Rejected(answer)
        return [Token(*token) for token in answer]


def output(*command):
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout.strip()


def files_under(paths, suffixes):
    """Yields the name and the contents of each file."""
    for path in map(Path, paths):
        found = sorted(file for file in path.rglob("*") if file.suffix in suffixes and file.is_file())
        for file in found if path.is_dir() else [path]:
            yield file, file.read_bytes()
