// grammars/c.rs for re2c. The benchmark fills in the kinds and the literal tokens from that file.
// A NUL byte ends the text, because re2c's speed options do not allow its bounds checks.
#include "harness.h"

enum { END = -1, @KINDS@ };

static inline int next(const unsigned char **start, const unsigned char **end) {
    const unsigned char *YYCURSOR = *end, *YYMARKER;
#define EMIT(kind) *end = YYCURSOR; return kind
    for (;;) {
        *start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;
        re2c:sentinel = 0;

        digit = [0-9];
        hex = [0-9a-fA-F];
        exponent = [eE] [+-]? digit+;
        long = "l" | "L" | "ll" | "LL";

        [ \t\r\n\v\f]+ { continue; }
        "\\" "\r"? "\n" { continue; }
        "//" [^\n\x00]* { continue; }
        "/*" [^*\x00]* "*"+ ([^/*\x00] [^*\x00]* "*"+)* "/" { continue; }
@LITERALS@
        [A-Za-z_$] [A-Za-z0-9_$]* { EMIT(Ident); }
        ([1-9] digit* | "0" [0-7]* | "0" [xX] hex+) ([uU] long? | long [uU]?)? { EMIT(IntLiteral); }
        ((digit+ "." digit* | "." digit+) exponent? | digit+ exponent) [fFlL]? { EMIT(FloatLiteral); }
        "0" [xX] (hex+ "."? hex* | "." hex+) [pP] [+-]? digit+ [fFlL]? { EMIT(FloatLiteral); }
        [LuU]? "'" ([^'\\\n\x00] | "\\" [^\n\x00])+ "'" { EMIT(CharLiteral); }
        ("u8" | [LuU])? ["] ([^"\\\n\x00] | "\\" [^\x00])* ["] { EMIT(StringLiteral); }
        * { EMIT(ERROR); }
        [\x00] { return END; }
        */
    }
}

static uint64_t lex(char *text, size_t length) {
    const unsigned char *base = (unsigned char *)text, *start, *end = base;
    uint64_t sum = 0;
    for (int kind; (kind = next(&start, &end)) != END;)
        sum = fold(sum, kind, start - base, end - base);
    return sum;
}
