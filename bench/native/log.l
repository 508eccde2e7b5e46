%option noyywrap nounput noinput 8bit
%{
#include "scan.h"
%}
%%
[ \t]+
\n                      TOKEN(1);
[0-9]+-[0-9]+-[0-9]+    TOKEN(2);
[0-9]+(\.[0-9]+)?       TOKEN(3);
[A-Za-z_][A-Za-z0-9_]*  TOKEN(4);
\"[^"\n]*\"             TOKEN(5);
[\[\]=/]                TOKEN(6);
