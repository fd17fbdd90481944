"""The tokens that acorn reads while it parses. The default input is the source of npm.

Line breaks before tokens are compared too. Where the two read a `/` differently, the example is told
to lex it the other way, and must then agree. Three superficial differences are normalized:

- acorn has a token for empty text in a template; the example has none.
- acorn has one kind for several operators, and one for numbers and BigInts, so the text decides the kind.
- acorn's parser treats a keyword used as a key as a name, as in `{ if: 1 }`, and lacks the keywords
  `await`, `enum` and `yield`. In the example, each is a keyword unless it follows a dot.
"""

from collections import Counter

from . import HERE, Helper, Incomparable, Reference, Rejected, files_under, output


class Lexer(Reference):
    suffixes = (".cjs", ".js", ".mjs")

    def __init__(self, scratch):
        output("npm", "install", "--prefix", scratch, "--no-audit", "--ignore-scripts", "acorn@8")
        acorn = scratch / "node_modules/acorn"
        self.version = "acorn " + output("node", "-p", "require(process.argv[1]).version", acorn)
        self.helper, self.remarks = Helper("node", HERE / "acorn.js", acorn), Counter()

    def default_inputs(self):
        return files_under([output("npm", "root", "-g") + "/npm"], self.suffixes)

    def tokens(self, data):
        try:
            return self.helper.tokens(data)
        except Rejected as error:
            raise Incomparable("rejected by acorn", error) from error

    def example_tokens(self, data, run, theirs):
        # A misread `/` corrupts the tokens after it, so each run can find only one.
        rereads = []
        while True:
            tokens, errors = run(REREAD=",".join(str(token.start) for token in rereads))
            first = next((their for their, our in zip(theirs, [*tokens, None]) if their != our), None)
            if not first or first.kind.lstrip("^") not in ("Regex", "Slash", "SlashEq") or first in rereads:
                break
            rereads.append(first)
        self.remarks["slashes that needed the other reading"] += len(rereads)
        if errors:
            raise Rejected(errors[0])
        return tokens
