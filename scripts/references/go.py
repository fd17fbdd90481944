"""The package go/scanner. The default input is Go's standard library. Comments are not tokens.

go/scanner gives an automatic semicolon no length, and where comments follow the statement, its
position depends on the version: before the comments up to Go 1.19, at the line break from 1.20 on.
Either way it stands for the next line break. So the example's span must be that line break, or the
/* */ comment that contains it, or an empty span at the end of the input if there is no line break.

If go/scanner finds an error in a file, the example must find one too. The example is more lenient in
three ways: it accepts NUL and a byte-order mark inside comments and literals, it ignores //line
directives, and it may accept letters from a newer version of Unicode.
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
