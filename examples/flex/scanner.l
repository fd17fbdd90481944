/* COOL, the Classroom Object-Oriented Language. token.rs is the port of this scanner.
 *
 *     flex -o scanner.c scanner.l && cc -o scanner scanner.c && ./scanner < sample.cl
 *
 * It prints each token as `start..end Kind`, and each error as `offset: message`.
 */

%option noyywrap nodefault noinput nounput noyy_top_state stack yymore

%{
#include <stdint.h>
#include <stdlib.h>

/* Byte offsets of the current token, and of the outermost open comment. */
static long start, end, comment_start;
static int failed;

/* After yymore, yyleng includes the gathered text, so the start must stay. */
static int gathering;
#define YY_USER_ACTION if (!gathering) start = end; end = start + yyleng; gathering = 0;
#define MORE gathering = 1; yymore()

static void token(const char *kind) {
    printf("%ld..%ld %s\n", start, end, kind);
}

static void report(long offset, const char *message) {
    fprintf(stderr, "%ld: %s\n", offset, message);
    failed = 1;
}

static void integer(const char *digits) {
    long long value = strtoll(digits, NULL, 10);
    if (value > INT32_MAX)
        report(start, "invalid integer");
    else
        printf("%ld..%ld Int(%lld)\n", start, end, value);
}
%}

%x COMMENT STRING BAD_STRING

DIGIT      [0-9]
WORD       [[:alpha:]_]|{DIGIT}
MULTIBYTE  [\300-\377][\200-\277]*

%%

[ \t\n\r\f\v]+          ;
"--".*                  ;

"(*"                    { comment_start = start; yy_push_state(COMMENT); }
"*)"                    report(start, "`*)` outside a comment");
<COMMENT>{
    "(*"                yy_push_state(COMMENT);
    "*)"                yy_pop_state();
    [^(*]+|[(*]         ;
    <<EOF>>             { report(comment_start, "unterminated comment"); yyterminate(); }
}

\"                      { MORE; BEGIN(STRING); }
<STRING,BAD_STRING>{
    [^"\\\n\0]+         { MORE; }
    \\(\r\n|[^\0])?     { MORE; }
    \0                  { MORE; BEGIN(BAD_STRING); }
    \n                  { report(start, "line break in a string"); BEGIN(INITIAL); }
    <<EOF>>             { report(start, "unterminated string"); yyterminate(); }
}
<STRING>\"              { token("Str"); BEGIN(INITIAL); }
<BAD_STRING>\"          { report(start, "null character in a string"); BEGIN(INITIAL); }

(?i:case)               token("Case");
(?i:class)              token("Class");
(?i:else)               token("Else");
(?i:esac)               token("Esac");
(?i:fi)                 token("Fi");
(?i:if)                 token("If");
(?i:in)                 token("In");
(?i:inherits)           token("Inherits");
(?i:isvoid)             token("IsVoid");
(?i:let)                token("Let");
(?i:loop)               token("Loop");
(?i:new)                token("New");
(?i:not)                token("Not");
(?i:of)                 token("Of");
(?i:pool)               token("Pool");
(?i:then)               token("Then");
(?i:while)              token("While");

t(?i:rue)               token("Bool(true)");
f(?i:alse)              token("Bool(false)");
{DIGIT}+                integer(yytext);
[A-Z]{WORD}*            token("TypeName");
[a-z]{WORD}*            token("Name");

"<-"                    token("Assign");
"=>"                    token("Arrow");
"<="                    token("LessEqual");
"<"                     token("Less");
"="                     token("Equal");
"+"                     token("Plus");
"-"                     token("Minus");
"*"                     token("Star");
"/"                     token("Slash");
"~"                     token("Tilde");
"@"                     token("At");
"."                     token("Dot");
","                     token("Comma");
":"                     token("Colon");
";"                     token("Semicolon");
"("                     token("OpenParen");
")"                     token("CloseParen");
"{"                     token("OpenBrace");
"}"                     token("CloseBrace");

{MULTIBYTE}|.           report(start, "unexpected character");

%%

int main(void) {
    yylex();
    return failed;
}
