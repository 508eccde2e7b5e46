// Usage: openfst minimize|determinize|equivalent FILE [OTHER]
#include <fst/determinize.h>
#include <fst/equivalent.h>
#include <fst/minimize.h>
#include <fst/rmepsilon.h>
#include <fst/vector-fst.h>

#include <string>

#include "harness.h"

using Acceptor = fst::StdVectorFst;

static Acceptor build(const Problem& problem) {
  Acceptor acceptor;
  for (int label : problem.labels) {
    const int state = acceptor.AddState();
    if (label > 0) acceptor.SetFinal(state, fst::TropicalWeight::One());
  }
  for (size_t arc = 0; arc < problem.sources.size(); arc++) {
    const int number = problem.symbols[arc] + 1;
    acceptor.AddArc(problem.sources[arc], fst::StdArc(number, number, fst::TropicalWeight::One(), problem.targets[arc]));
  }
  acceptor.SetStart(problem.starts[0]);
  return acceptor;
}

static int minimize(Acceptor& acceptor) {
  fst::Minimize(&acceptor);
  return acceptor.NumStates();
}

static int determinizeAndMinimize(Acceptor& acceptor) {
  if (!acceptor.Properties(fst::kNoEpsilons, true)) fst::RmEpsilon(&acceptor);
  Acceptor deterministic;
  fst::Determinize(acceptor, &deterministic);
  return minimize(deterministic);
}

int main(int, char** arguments) {
  const std::string task = arguments[1];
  const Problem problem(arguments[2]);
  if (task != "equivalent") {
    measure([&] { return build(problem); }, task == "minimize" ? minimize : determinizeAndMinimize);
    return 0;
  }
  const Problem other(arguments[3]);
  measure([&] { return std::pair(build(problem), build(other)); }, [](auto& pair) { return fst::Equivalent(pair.first, pair.second); });
}
