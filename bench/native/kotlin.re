#include "scan.h"
#include <vector>

enum Condition { yyccode, yyccomment, yycstring, yycraw };
#define PUSH(mode) stack.push_back(condition); condition = mode
#define POP condition = stack.back(); stack.pop_back()

void scan(std::string& text, Tokens& tokens) {
  const unsigned char *YYCURSOR = reinterpret_cast<const unsigned char*>(text.data()), *YYMARKER;
  Condition condition = yyccode;
  std::vector<Condition> stack;
  for (;;) {
    const unsigned char* start = YYCURSOR;
    /*!re2c
      re2c:yyfill:enable = 0;
      re2c:define:YYCTYPE = "unsigned char";
      re2c:define:YYGETCONDITION = "condition";
      re2c:define:YYGETCONDITION:naked = 1;
      name = [A-Za-z_\x80-\xff] [A-Za-z0-9_\x80-\xff]*;
      escape = "\\u" [0-9a-fA-F]{4} | "\\" [tbnr'"\\$];
      digits = [0-9] [0-9_]*;
      <code> [ \t\f\r]+ | "//" [^\n\x00]* { continue; }
      <code> "\n" { TOKEN(1); }
      <code, comment> "/*" { PUSH(yyccomment); continue; }
      <code> "as" | "as?" | "break" | "class" | "continue" | "do" | "else" | "false" | "for" | "fun" | "if" | "in"
        | "interface" | "is" | "null" | "object" | "package" | "return" | "super" | "this" | "throw" | "true" | "try"
        | "typealias" | "typeof" | "val" | "var" | "when" | "while" { TOKEN(2); }
      <code> name | "`" [^`\n\x00]+ "`" { TOKEN(3); }
      <code> ('0x' [0-9a-fA-F_]+ | '0b' [01_]+ | digits) 'u'? 'l'? | digits? "."? digits ('e' [+-]? [0-9]+)? 'f'? { TOKEN(4); }
      <code> ['] ([^'\\\n\x00] | escape) ['] { TOKEN(5); }
      <code> ["]{3} { PUSH(yycraw); TOKEN(6); }
      <code> ["] { PUSH(yycstring); TOKEN(6); }
      <code> "{" { PUSH(yyccode); TOKEN(7); }
      <code> "}" { POP; TOKEN(8); }
      <code> [-+/*%=!<>] "="? | "++" | "--" | "&&" | "||" | [=!] "==" | "?." | "?:" | "::" | ".." "<"? | "->"
        | [&?.,:;@()[\]] { TOKEN(9); }
      <comment> "*" "/" { POP; continue; }
      <comment> [^/*\x00]+ | [/*] { continue; }
      <string> ["] { POP; TOKEN(6); }
      <string> escape { TOKEN(10); }
      <string, raw> "${" { PUSH(yyccode); TOKEN(11); }
      <string, raw> "$" name { TOKEN(12); }
      <string> [^"\\$\n\x00]+ | "$" { TOKEN(13); }
      <raw> ["]{3,} { POP; TOKEN(6); }
      <raw> [^"$\x00]+ | ["$] { TOKEN(13); }
      <*> * { return; }
    */
  }
}
