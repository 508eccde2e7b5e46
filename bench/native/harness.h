// What the drivers of foma and OpenFst share: reading a problem (see problem.ts), and timing a call.
#pragma once
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

struct Problem {
  int symbolCount;
  std::vector<int> labels, sources, symbols, targets, starts;

  explicit Problem(const char* path) {
    std::ifstream file(path, std::ios::binary);
    auto take = [&](int count) {
      std::vector<int> values(count);
      file.read(reinterpret_cast<char*>(values.data()), sizeof(int) * values.size());
      return values;
    };
    const auto counts = take(4);
    symbolCount = counts[1];
    labels = take(counts[0]);
    sources = take(counts[2]);
    symbols = take(counts[2]);
    targets = take(counts[2]);
    starts = take(counts[3]);
    if (starts.size() == 1) return;
    // Both libraries have one start state, so add one with epsilon arcs.
    for (int start : starts) {
      sources.push_back(labels.size());
      symbols.push_back(-1);
      targets.push_back(start);
    }
    starts = {static_cast<int>(labels.size())};
    labels.push_back(0);
  }
};

// A size that Linux reports for this process, such as "VmRSS:"; 0 elsewhere.
inline long statusBytes(const std::string& key) {
  std::ifstream status("/proc/self/status");
  long kibibytes = 0;
  for (std::string word; status >> word;) {
    if (word == key) status >> kibibytes;
  }
  return 1024 * kibibytes;
}

// Times `call` on what `build` makes, which is not timed. A quick call is repeated, and the median taken.
template <class Build, class Call>
void measure(Build build, Call call) {
  const long resting = statusBytes("VmRSS:");
  std::vector<double> times;
  long answer = 0, peak = 0;
  for (double total = 0; times.size() < 5 && total < 1000; total += times.back()) {
    auto input = build();
    if (times.empty()) std::puts("ready"), std::fflush(stdout);
    const auto start = std::chrono::steady_clock::now();
    answer = call(input);
    times.push_back(std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
    if (times.size() > 1) continue;
    peak = statusBytes("VmHWM:") - resting;
    std::puts("done"), std::fflush(stdout);
  }
  const double first = times[0];
  std::sort(times.begin(), times.end());
  std::printf("{\"answer\":%ld,\"firstMs\":%f,\"warmMs\":%f,\"peakBytes\":%ld}\n", answer, first, times[(times.size() - 1) / 2], peak);
}
