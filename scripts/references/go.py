"""The package go/scanner. The default input is Go's standard library. Comments are not tokens.

go/scanner gives an automatic semicolon no length, and where comments follow the statement, its
place depends on the version: before them up to Go 1.19, at the line break from 1.20 on. Either
way it stands for the first line break from there. So the span expected of the example is that
line break, or the /* */ comment that holds it, or an empty one at the end if there is none.

A file in which go/scanner finds an error must have one for the example too.
The example is laxer in three ways: it takes NUL and a byte-order mark inside comments and literals,
it reads no //line directives, and its letters may be those of a newer Unicode.
"""

from . import HERE, Helper, Reference, files_under, output


class Lexer(Reference):
    suffixes = (".go",)

    def __init__(self, scratch):
        self.version = output("go", "env", "GOVERSION")
        output("go", "build", "-o", scratch / "scanner", HERE / "scanner.go")
        self.tokens = Helper(scratch / "scanner").tokens

    def default_inputs(self):
        return files_under([output("go", "env", "GOROOT") + "/src"], self.suffixes)

    def example_tokens(self, data, run, theirs):
        return (token._replace(kind=token.kind.upper()) for token in super().example_tokens(data, run, theirs))
