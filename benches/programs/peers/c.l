/* grammars/c.rs for flex. The benchmark fills in the kinds and the literal tokens from that file. */
%option noyywrap nounput noinput never-interactive 8bit
%{
#include "harness.h"

enum { END = -1, @KINDS@ };
#define EMIT(kind) return kind
%}
DIGIT    [0-9]
HEX      [0-9a-fA-F]
EXPONENT [eE][+-]?[0-9]+
LONG     l|L|ll|LL
%%
[ \t\r\n\v\f]+ ;
\\\r?\n ;
"//"[^\n]* ;
"/*"[^*]*"*"+([^/*][^*]*"*"+)*"/" ;
@LITERALS@
[A-Za-z_$][A-Za-z0-9_$]* { EMIT(Ident); }
([1-9]{DIGIT}*|0[0-7]*|0[xX]{HEX}+)([uU]{LONG}?|{LONG}[uU]?)? { EMIT(IntLiteral); }
(({DIGIT}+"."{DIGIT}*|"."{DIGIT}+){EXPONENT}?|{DIGIT}+{EXPONENT})[fFlL]? { EMIT(FloatLiteral); }
0[xX]({HEX}+"."?{HEX}*|"."{HEX}+)[pP][+-]?{DIGIT}+[fFlL]? { EMIT(FloatLiteral); }
[LuU]?'([^'\\\n]|\\.)+' { EMIT(CharLiteral); }
(u8|[LuU])?\"([^"\\\n]|\\(.|\n))*\" { EMIT(StringLiteral); }
.|\n { EMIT(ERROR); }
<<EOF>> { return END; }
%%
static uint64_t lex(char *text, size_t length) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    uint64_t sum = 0;
    for (int kind; (kind = yylex()) != END;)
        sum = fold(sum, kind, yytext - text, yytext - text + yyleng);
    yy_delete_buffer(buffer);
    return sum;
}
