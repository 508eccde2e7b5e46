%option noyywrap nounput noinput noyy_top_state 8bit stack
%{
// The rules of examples/kotlin-rules.js. flex reads bytes, so here any byte outside ASCII is a letter.
#include "scan.h"
%}
%x COMMENT STRING RAW
NAME    [A-Za-z_\x80-\xff][A-Za-z0-9_\x80-\xff]*
ESCAPE  \\u[0-9a-fA-F]{4}|\\[tbnr'"\\$]
%%
[ \t\f\r]+|"//".*
\n                                  TOKEN(1);
<INITIAL,COMMENT>"/*"               yy_push_state(COMMENT);
as|as\?|break|class|continue|do|else|false|for|fun|if|in|interface|is|null|object|package|return  TOKEN(2);
super|this|throw|true|try|typealias|typeof|val|var|when|while                                     TOKEN(2);
{NAME}|`[^`\n]+`                    TOKEN(3);
(?i:(0x[0-9a-f_]+|0b[01_]+|[0-9][0-9_]*)u?l?|([0-9][0-9_]*)?\.?[0-9][0-9_]*(e[+-]?[0-9]+)?f?)     TOKEN(4);
'([^'\\\n]|{ESCAPE})'               TOKEN(5);
\"\"\"                              yy_push_state(RAW); TOKEN(6);
\"                                  yy_push_state(STRING); TOKEN(6);
"{"                                 yy_push_state(INITIAL); TOKEN(7);
"}"                                 yy_pop_state(); TOKEN(8);
[-+*/%=!<>]=?|"++"|"--"|"&&"|"||"|[=!]==|"?."|"?:"|"::"|".."<?|"->"|[&?.,:;@()\[\]]               TOKEN(9);
<COMMENT>"*/"                       yy_pop_state();
<COMMENT>[^*/]+|[*/]
<STRING>\"                          yy_pop_state(); TOKEN(6);
<STRING>{ESCAPE}                    TOKEN(10);
<STRING,RAW>"${"                    yy_push_state(INITIAL); TOKEN(11);
<STRING,RAW>"$"{NAME}               TOKEN(12);
<STRING>[^"\\$\n]+|"$"              TOKEN(13);
<RAW>\"{3,}                         yy_pop_state(); TOKEN(6);
<RAW>[^"$]+|["$]                    TOKEN(13);
