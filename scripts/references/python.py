"""The module tokenize of the Python that runs the script. The default input is its standard library.

Four superficial differences are normalized:

- tokenize has an empty NL where a last line without code lacks its line break; the example has none.
- The example has an NL for a line that is only a backslash; tokenize has none.
- tokenize's INDENT covers the whitespace; the example's is empty, and comes at the end of the whitespace.
- Before Python 3.12 an f-string is one STRING, so the example's parts are folded into one. From
  3.12 on the parts are compared, with each stretch of literal text as one token.
"""

import io
import itertools
import keyword
import sys
import sysconfig
import tokenize
import warnings

from . import Incomparable, Reference, Rejected, Token, files_under


class Lexer(Reference):
    suffixes = (".py",)
    version = f"Python {sys.version.split()[0]}"

    def __init__(self, scratch):
        warnings.simplefilter("ignore")
        self.even_out = join_literal_text if hasattr(tokenize, "FSTRING_START") else fold_f_strings

    def default_inputs(self):
        files = files_under([sysconfig.get_path("stdlib")], self.suffixes)
        return ((file, data) for file, data in files if "site-packages" not in file.parts)

    def prepare(self, data):
        """Converts the file from the encoding that it declares to UTF-8."""
        try:
            return data.decode(tokenize.detect_encoding(io.BytesIO(data).readline)[0]).encode()
        except (SyntaxError, UnicodeError) as error:
            raise Incomparable("not decodable", error) from error

    def tokens(self, data):
        return self.even_out(their_tokens(data.decode()))

    def example_tokens(self, data, run, theirs):
        tokens = super().example_tokens(data, run, theirs)
        kept = (token for token in tokens if not (token.kind == "Nl" and data.startswith(b"\\", token.start)))
        return self.even_out(token._replace(kind=token.kind.upper()) for token in kept)

    def is_valid(self, data):
        """Before 3.12, tokenize fails on some valid names. Later it accepts some invalid text."""
        try:
            compile(data.decode(), "<file>", "exec", dont_inherit=True)
        except (SyntaxError, ValueError):
            return False
        return True


def their_tokens(text):
    lines = io.StringIO(text, newline="").readlines()
    starts = [0, *itertools.accumulate(len(line.encode()) for line in lines)]

    def offset(row, column):
        if row > len(lines):
            return starts[-1]
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    try:
        found = list(tokenize.generate_tokens(io.StringIO(text, newline="").readline))
    except (SyntaxError, tokenize.TokenError) as error:
        raise Rejected(error.args[0]) from error
    for token in found:
        if token.type == tokenize.ERRORTOKEN and not token.string.isspace():
            raise Rejected(f"line {token.start[0]}: error token {token.string!a}")
        # Some versions miscount the end column of a token with several lines of non-ASCII text.
        start = offset(*token.start)
        end = start + len(token.string.encode())
        kind = tokenize.tok_name[token.exact_type].replace("_", "")
        if kind == "NAME" and keyword.iskeyword(token.string):
            kind = token.string.upper()
        elif kind == "INDENT":
            start = end
        if kind != "NL" or start < end:
            yield Token(kind, start, end)


def fold_f_strings(tokens):
    starts = []
    for token in tokens:
        if token.kind == "FSTRINGSTART":
            starts.append(token.start)
        elif token.kind == "FSTRINGEND":
            token = Token("STRING", starts.pop(), token.end)
        if not starts:
            yield token


def join_literal_text(tokens):
    """tokenize gives `{{` the span of one brace, so treat literal text as ending at the next token."""
    start = None
    for token in tokens:
        if token.kind == "FSTRINGMIDDLE":
            if start is None and token.start < token.end:
                start = token.start
            continue
        if start is not None:
            yield Token("FSTRINGMIDDLE", start, token.start)
            start = None
        yield token
