#include "scan.h"

void scan(std::string& text, Tokens& tokens) {
  const unsigned char *YYCURSOR = reinterpret_cast<const unsigned char*>(text.data()), *YYMARKER;
  for (;;) {
    const unsigned char* start = YYCURSOR;
    /*!re2c
      re2c:yyfill:enable = 0;
      re2c:define:YYCTYPE = "unsigned char";
      [ \t\r\n]+ { continue; }
      ["] ([^"\\\x00-\x1f] | "\\" ["\\/bfnrt] | "\\u" [0-9a-fA-F]{4})* ["] { TOKEN(1); }
      "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)? { TOKEN(2); }
      "true" | "false" | "null" { TOKEN(3); }
      [{}[\]:,] { TOKEN(4); }
      * { return; }
    */
  }
}
