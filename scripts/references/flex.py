"""examples/flex/scanner.l, built with flex and `cc`. The default inputs are 2,000 random texts.

Values are compared too, and so are the places and the messages of errors.
"""

import random
import re
import subprocess

from . import ROOT, Reference, Token, output

WORDS = """case class else esac fi if in inherits isvoid let loop new not of pool then while
    true false falſe x y_1 0 007 2147483647 2147483648""".split()
MARKS = [*"<- => <= -- (* *) *) \\\"".split(), *'<=>+-*/~@.,:;(){}""\\_#é🦀\ufeff\0\t\f\v\r\n\n', "\\\r\n"]


def random_text(rng):
    def piece():
        if rng.random() < 0.6:
            return rng.choice(MARKS)
        return "".join(c.upper() if rng.random() < 0.15 else c for c in rng.choice(WORDS))

    pieces = (piece() + rng.choice(["", " "]) for _ in range(rng.randrange(120)))
    # Pad the start, because the example would mistake a text with an early null character for UTF-16.
    return (" " * 8 + "".join(pieces)).encode()


class Lexer(Reference):
    suffixes = (".cl",)

    def __init__(self, scratch):
        self.version, self.scanner = output("flex", "--version"), scratch / "scanner"
        output("flex", "-o", scratch / "scanner.c", ROOT / "examples/flex/scanner.l")
        output("cc", "-o", self.scanner, scratch / "scanner.c")

    def default_inputs(self):
        rng = random.Random(1)
        texts = [(ROOT / "examples/flex/sample.cl").read_bytes(), *(random_text(rng) for _ in range(2000))]
        return ((text, text) for text in texts)

    def tokens(self, data):
        run = subprocess.run([self.scanner], input=data, capture_output=True, timeout=60)
        for span, kind in map(str.split, run.stdout.decode().splitlines()):
            yield Token(kind, *map(int, span.split("..")))
        for offset, message in (error.split(": ", 1) for error in run.stderr.decode().splitlines()):
            lines = re.split("\r\n|\r|\n", data[: int(offset)].decode())
            yield Token(f"{len(lines)}:{len(lines[-1]) + 1}: {message}", 0, 0)

    def example_tokens(self, data, run, theirs):
        tokens, errors = run()
        # Only the example names the unexpected character, so remove the name.
        return tokens + [Token(re.sub("(unexpected character).*", r"\1", error), 0, 0) for error in errors]
