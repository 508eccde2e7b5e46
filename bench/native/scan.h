// The main function of a flex scanner: counts the tokens of a file in memory, and prints the median of five times.
int yylex();

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iterator>
#include <string>

int main(int, char** arguments) {
  std::ifstream file(arguments[1], std::ios::binary);
  std::string text(std::istreambuf_iterator<char>(file), {});
  text.append(2, '\0');
  long count = 0;
  double times[5];
  for (double& time : times) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text.data(), text.size());
    const auto start = std::chrono::steady_clock::now();
    for (count = 0; yylex() != 0;) count++;
    time = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
    yy_delete_buffer(buffer);
  }
  std::sort(times, times + 5);
  printf("%ld %f\n", count, times[2]);
}
