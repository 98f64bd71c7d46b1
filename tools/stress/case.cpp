#include "case.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <sstream>

#include "../../test/support/graphs.hpp"
#include "../../test/support/models.hpp"
#include "../../test/support/structured_graphs.hpp"
#include "graph/generators.hpp"
#include "io/write.hpp"
#include "search/parameter_table.hpp"

namespace mcsolve::stress {
namespace {

// Beyond this size a bound that suits the instance badly may need too many nodes.
constexpr int kLargestUnlimited = 12;
// But auto and sdp-cuts prove what has up to this size, and so must do so without a limit.
constexpr int kLargestProven = 40;
// Unless it may be hard.
constexpr int kNodesIfHard = 300;
// Any other case gets this many nodes, divided by the number of its terms.
constexpr int kNodesTimesTerms = 3000;
// On larger dense graphs one node of the cycle LP can take seconds.
constexpr std::size_t kMostCycleTerms = 200;

// Isolated vertices and ties soon make more solutions than are worth comparing.
constexpr int kMostListed = 300;

bool one_in(Random& random, int times) { return random.below(times) == 0; }

Graph random_shape(Random& random) {
  const Vertex size = random.below(one_in(random, 3) ? 45 : kLargestUnlimited + 1);
  const auto weights =
      random.coin() ? WeightDistribution::uniform(-1, 1) : WeightDistribution::gaussian(100'000);
  switch (random.below(8)) {
    case 0:
      return torus_graph(random, 3 + random.below(6), 2, weights);
    case 1:
      return regular_graph(random, 6 + 2 * (size / 2), 3 + random.below(3), weights);
    case 2:
    case 3:
    case 4:
      return testing::structured_graph(random, size);
    default:
      return testing::varied_graph(random, size);
  }
}

// Integers as they are, decimals, a program's floats, or integers up to the limit.
void draw_terms(Random& random, const Graph& graph, Case& test) {
  const int style = random.below(12);
  const Weight weight_left = kMaxTotalWeight / (graph.absolute_weight() + 1);
  for (const auto& [u, v, weight] : graph.edges()) {
    Decimal coefficient = weight;
    if (style == 0) coefficient = Decimal(weight, -3);
    if (style == 1) coefficient = std::ldexp(random.uniform(), -random.below(20)) * weight;
    if (style == 2 && test.kind == Kind::kMaxCut)
      coefficient = weight * weight_left + random.below(2);
    // The last vertex stands for the linear terms.
    test.terms.push_back({u, v < test.variable_count ? v : u, coefficient});
  }
}

// An equation may be a hard subset sum, and the SDP does not resolve the last of many digits.
bool may_be_hard(const Case& test) {
  return !test.constraints.empty() || std::ranges::any_of(test.terms, [](const Term& term) {
    return abs(term.coefficient) > Decimal(1, 9);
  });
}

void draw_options(Random& random, Case& test) {
  Options& options = test.options;
  options.bound =
      parse_bound(bound_names()[random.below(std::ssize(bound_names()))]).value_or(Bound::kAuto);
  options.presolve = test.variable_count > 16 ? !one_in(random, 3) : one_in(random, 6);
  options.heuristics = random.coin();
  options.anchor = !one_in(random, 5);
  options.root_only = one_in(random, 15);
  options.threads = one_in(random, 5) ? 2 + random.below(3) : 1;
  options.seed = random.below(1000);
  if (test.variable_count > kLargestUnlimited) {
    if (test.variable_count <= kLargestProven && random.coin()) {
      options.bound = random.coin() ? Bound::kAuto : Bound::kSdpCuts;
      if (may_be_hard(test)) options.node_limit = kNodesIfHard;
    } else {
      options.node_limit = kNodesTimesTerms / (1 + std::ssize(test.terms));
    }
  }
  const bool may_be_slow = options.node_limit || test.variable_count <= kLargestUnlimited;
  if (may_be_slow && one_in(random, 3)) {
    for (const Parameter& parameter : parameter_table()) {
      if (parameter.type == Parameter::Type::kSwitch && one_in(random, 5))
        options.parameters.emplace(parameter.name, 1 - parameter.default_value);
    }
  }
  if (one_in(random, 8)) options.node_limit = random.below(10);
  if (one_in(random, 8)) options.gap = 0.01 * random.below(30);
  if (options.bound == Bound::kCycle && test.terms.size() > kMostCycleTerms) {
    options.time_limit = 0.02;
  }
  if (one_in(random, 20)) options.time_limit = 1e-4 * random.below(20);
  if (one_in(random, 8)) {
    const VariableValue low = test.kind == Kind::kIsing ? -1 : 0;
    for (int i = 0; i < test.variable_count; ++i)
      options.initial.push_back(random.coin() ? 1 : low);
  }
}

void draw_listing(Random& random, Case& test) {
  Options& options = test.options;
  options.max_solutions = kMostListed;
  switch (random.below(3)) {
    case 0:
      options.all = true;
      break;
    case 1:
      options.count = true;
      break;
    default:
      options.best = 1 + random.below(20);
  }
  if (!test.terms.empty() && one_in(random, 3)) {
    options.within = abs(test.terms[random.below(std::ssize(test.terms))].coefficient);
  }
}

void write_instance(const Case& test, std::ostream& file) {
  const int first = test.kind == Kind::kMaxCut ? 1 : 0;
  if (test.kind == Kind::kMaxCut) {
    file << test.variable_count << ' ' << test.terms.size() << '\n';
  } else {
    file << "# vartype=" << (test.kind == Kind::kQubo ? "BINARY" : "SPIN")
         << "\n# offset=" << test.constant << '\n';
    for (int i = 0; i < test.variable_count; ++i) file << i << ' ' << i << " 0\n";
  }
  for (const auto& [i, j, c] : test.terms)
    file << i + first << ' ' << j + first << ' ' << c << '\n';
}

}  // namespace

Problem Case::problem() const {
  Problem problem(kind, sense, variable_count);
  problem.set_terms(terms);
  problem.add_constant(constant);
  for (const Constraint& constraint : constraints) problem.add_constraint(constraint);
  return problem;
}

Case random_case(std::uint64_t seed) {
  Random random(derived_seed(seed, 0));
  const Graph graph = random_shape(random);
  Case test;
  if (graph.vertex_count() > 1 && one_in(random, 3)) {
    test.kind = random.coin() ? Kind::kQubo : Kind::kIsing;
  }
  if (one_in(random, 3)) test.sense = Sense::kMinimize;
  test.variable_count = graph.vertex_count() - (test.kind != Kind::kMaxCut);
  draw_terms(random, graph, test);
  if (one_in(random, 4)) {
    // Users' numbers: penalties from 1 to 1e15 beside small floats, and other awkward sizes.
    const auto style = static_cast<testing::Coefficients>(2 + random.below(3));
    const Problem model = testing::random_model(random, random.below(kLargestUnlimited + 1), style);
    test = {model.kind(),
            model.sense(),
            model.variable_count(),
            {model.terms().begin(), model.terms().end()},
            {},
            model.constant(),
            {}};
  }
  if (one_in(random, 3)) {
    Problem model = test.problem();
    testing::add_random_constraints(random, model);
    test.constraints.assign(model.constraints().begin(), model.constraints().end());
  }
  draw_options(random, test);
  if (test.options.root_only) return test;
  if (one_in(random, 3)) draw_listing(random, test);
  if (one_in(random, 4)) test.nodes_per_resume = 1 + random.below(5);
  return test;
}

std::string save(const Case& test, const std::string& stem) {
  const std::string path = stem + (!test.constraints.empty()    ? ".lp"
                                   : test.kind == Kind::kMaxCut ? ".mc"
                                                                : ".coo");
  std::ofstream file(path);
  file.exceptions(std::ios::failbit | std::ios::badbit);
  if (test.constraints.empty()) {
    write_instance(test, file);
  } else {
    io::write_problem(test.problem(), "lp", [&](std::string_view text) { file << text; });
  }

  const Options& options = test.options;
  std::ostringstream command;
  command << "./mcsolve " << path << " --duplicates sum --" << to_string(test.sense) << "imize"
          << " --bound " << to_string(options.bound) << " --threads " << options.threads
          << " --seed " << options.seed;
  if (!options.presolve) command << " --no-presolve";
  if (!options.heuristics) command << " --no-heuristics";
  if (!options.anchor) command << " --no-anchor";
  if (options.root_only) command << " --root-only";
  if (options.node_limit) command << " --node-limit " << *options.node_limit;
  if (options.time_limit) command << " --time-limit " << *options.time_limit;
  if (options.gap > 0) command << " --gap " << options.gap;
  if (!options.initial.empty()) {
    std::ofstream initial(stem + ".start");
    for (const VariableValue value : options.initial) initial << +value << ' ';
    command << " --initial " << stem << ".start";
  }
  for (const auto& [name, value] : options.parameters)
    command << " --param " << name << '=' << value;
  if (options.all) command << " --all";
  if (options.count) command << " --count";
  if (options.best) command << " --best " << *options.best;
  if (options.within) command << " --within " << *options.within;
  if (test.lists()) command << " --max-solutions " << options.max_solutions;
  if (test.nodes_per_resume > 0) {
    command << "  # also with --checkpoint " << stem << ".checkpoint --node-limit "
            << test.nodes_per_resume << ", again and again";
  }
  return command.str();
}

}  // namespace mcsolve::stress
