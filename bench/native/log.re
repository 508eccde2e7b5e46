#include "scan.h"

void scan(std::string& text, Tokens& tokens) {
  const unsigned char *YYCURSOR = reinterpret_cast<const unsigned char*>(text.data()), *YYMARKER;
  for (;;) {
    const unsigned char* start = YYCURSOR;
    /*!re2c
      re2c:yyfill:enable = 0;
      re2c:define:YYCTYPE = "unsigned char";
      [ \t]+ { continue; }
      "\n" { TOKEN(1); }
      [0-9]+ "-" [0-9]+ "-" [0-9]+ { TOKEN(2); }
      [0-9]+ ("." [0-9]+)? { TOKEN(3); }
      [A-Za-z_] [A-Za-z0-9_]* { TOKEN(4); }
      ["] [^"\n\x00]* ["] { TOKEN(5); }
      [[\]=/] { TOKEN(6); }
      * { return; }
    */
  }
}
