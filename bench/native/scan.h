// The main function of a flex or re2c scanner. It stores the tokens of a file in memory, as nerode's scan does, and
// prints their number, the time of the first pass, and the median of five more.
#include <algorithm>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iterator>
#include <memory>
#include <string>

struct Tokens {
  const char* text;
  std::unique_ptr<uint16_t[]> types;
  std::unique_ptr<int32_t[]> starts, ends;
  long count = 0;

  explicit Tokens(const std::string& all)
      : text(all.data()), types(new uint16_t[all.size()]), starts(new int32_t[all.size()]), ends(new int32_t[all.size()]) {}

  void add(int type, const void* start, long length) {
    types[count] = type;
    starts[count] = static_cast<const char*>(start) - text;
    ends[count] = starts[count] + length;
    count++;
  }
};

// The text ends in two NULs.
void scan(std::string& text, Tokens& tokens);

#ifdef FLEX_SCANNER
#define YY_DECL int yylex(Tokens& tokens)
#define TOKEN(type) tokens.add(type, yytext, yyleng)
YY_DECL;

void scan(std::string& text, Tokens& tokens) {
  YY_BUFFER_STATE buffer = yy_scan_buffer(text.data(), text.size());
  yylex(tokens);
  yy_delete_buffer(buffer);
}
#else
#define TOKEN(type) tokens.add(type, start, YYCURSOR - start); continue
#endif

int main(int, char** arguments) {
  std::ifstream file(arguments[1], std::ios::binary);
  std::string text(std::istreambuf_iterator<char>(file), {});
  text.append(2, '\0');
  long count = 0;
  double times[6];
  for (double& time : times) {
    const auto start = std::chrono::steady_clock::now();
    Tokens tokens(text);
    scan(text, tokens);
    time = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
    count = tokens.count;
  }
  std::sort(times + 1, times + 6);
  printf("{\"tokens\":%ld,\"firstMs\":%f,\"warmMs\":%f}\n", count, times[0], times[3]);
}
