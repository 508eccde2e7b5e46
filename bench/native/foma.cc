// Usage: foma TASK FILE. fsm_minimize determinizes first where it has to. The task `backwards` is double reversal.
#include <string>

#include "harness.h"
// foma's header relies on this one.
#include <stdbool.h>
#include <fomalib.h>

static fsm* build(const Problem& problem) {
  char name[] = "problem";
  fsm_construct_handle* handle = fsm_construct_init(name);
  std::vector<int> numbers{EPSILON};
  char epsilon[] = "@_EPSILON_SYMBOL_@";
  if (std::count(problem.symbols.begin(), problem.symbols.end(), -1) > 0) fsm_construct_add_symbol(handle, epsilon);
  for (int symbol = 0; symbol < problem.symbolCount; symbol++) {
    std::string text = "x" + std::to_string(symbol);
    numbers.push_back(fsm_construct_add_symbol(handle, text.data()));
  }
  // foma takes state 0 for the start.
  const int start = problem.starts[0];
  auto swapped = [&](int state) { return state == start ? 0 : state == 0 ? start : state; };
  for (size_t arc = 0; arc < problem.sources.size(); arc++) {
    const int number = numbers[problem.symbols[arc] + 1];
    fsm_construct_add_arc_nums(handle, swapped(problem.sources[arc]), swapped(problem.targets[arc]), number, number);
  }
  for (size_t state = 0; state < problem.labels.size(); state++) {
    if (problem.labels[state] > 0) fsm_construct_set_final(handle, swapped(state));
  }
  fsm_construct_set_initial(handle, 0);
  return fsm_construct_done(handle);
}

int main(int, char** arguments) {
  const Problem problem(arguments[2]);
  const bool backwards = std::string(arguments[1]) == "backwards";
  measure([&] { return build(problem); }, [&](fsm* net) {
    return fsm_minimize(backwards ? fsm_reverse(fsm_minimize(fsm_reverse(net))) : net)->statecount;
  });
}
