"""The lexer of the package jinja2. The default inputs are the templates of the installed packages.

jinja2 turns every line break into LF, so the input is converted for both lexers. jinja2 drops the
whitespace before a delimiter with `-`, whereas the example makes it part of that delimiter.
"""

import site

import jinja2

from . import Incomparable, Reference, Rejected, Token, files_under


class Lexer(Reference):
    suffixes = (".html", ".j2", ".jinja", ".jinja2", ".tpl")
    version = f"jinja2 {jinja2.__version__}"

    def __init__(self, scratch):
        self.environment = jinja2.Environment(keep_trailing_newline=True)

    def default_inputs(self):
        return files_under(site.getsitepackages(), self.suffixes)

    def prepare(self, data):
        return data.removeprefix(b"\xef\xbb\xbf").replace(b"\r\n", b"\n").replace(b"\r", b"\n")

    def tokens(self, data):
        try:
            found = list(self.environment.lex(data.decode()))
        except jinja2.TemplateSyntaxError as error:
            raise Rejected(error.message) from error
        except UnicodeError as error:
            raise Incomparable("not decodable", error) from error
        start = 0
        for _, kind, text in found:
            end = data.index(text.encode(), start) + len(text.encode())
            if text and kind != "whitespace":
                yield Token("Dot" if (kind, text) == ("operator", ".") else kind.title().replace("_", ""), start, end)
            start = end

    def is_valid(self, data):
        """The lexer of jinja2 leaves it to the parser to report a tag that is not closed."""
        try:
            kinds = [token.kind for token in self.tokens(data)]
        except Rejected:
            return False
        return sum(kind.endswith("Begin") for kind in kinds) == sum(kind.endswith("End") for kind in kinds)
