// mcsolve generate FAMILY
#include <algorithm>
#include <initializer_list>

#include "cli/commands/commands.hpp"
#include "graph/generators.hpp"
#include "io/files/atomic_file.hpp"
#include "io/limits.hpp"
#include "io/write.hpp"

namespace mcsolve::cli {
namespace {

// The scale of the Gaussian spin glasses in the Biq Mac Library.
constexpr Weight kDefaultDeviation = 100'000;
constexpr Weight kDefaultCoupling = 1000;

WeightDistribution chosen_weights(const Arguments& arguments, const std::string& flag = "weights") {
  const std::string text = arguments.has(flag) ? arguments.text(flag) : "unit";
  if (text == "ferromagnet")
    return WeightDistribution::uniform(-kDefaultCoupling, -kDefaultCoupling);
  if (text == "unit") return WeightDistribution::uniform(1, 1);
  if (text == "pm1") return WeightDistribution::uniform(-1, 1);
  if (text == "gaussian") return WeightDistribution::gaussian(kDefaultDeviation);
  const std::vector<std::string> parts = split(text, ':');
  const auto last = parse_number<Weight>(parts.back());
  if (parts.size() == 2 && parts[0] == "gaussian" && last) {
    return WeightDistribution::gaussian(*last);
  }
  if (parts.size() == 2 && parts[0] == "ferromagnet" && last && *last > 0) {
    return WeightDistribution::uniform(-*last, -*last);
  }
  if (parts.size() == 3 && parts[0] == "uniform" && last) {
    if (const auto low = parse_number<Weight>(parts[1])) {
      return WeightDistribution::uniform(*low, *last);
    }
  }
  arguments.refuse(flag, "unit, pm1, uniform:LOW:HIGH, gaussian[:DEVIATION] or ferromagnet[:J]");
}

void check_flags(const Arguments& arguments, std::initializer_list<std::string_view> needed,
                 std::initializer_list<std::string_view> allowed) {
  for (const Flag& flag : flags()) {
    if (flag.commands != kGenerate || flag.name == "seed" || flag.name == "output") continue;
    const bool given = arguments.has(std::string(flag.name));
    const bool is_needed = std::ranges::count(needed, flag.name) > 0;
    if (given == is_needed || std::ranges::count(allowed, flag.name) > 0) continue;
    throw UsageError(arguments.operands()[0] + (given ? " takes no --" : " needs --") +
                     std::string(flag.name));
  }
}

Graph chosen_graph(const Arguments& arguments, Random& random) {
  const std::string& family = arguments.operands()[0];
  const auto size = [&](const std::string& flag, int least) {
    return static_cast<int>(arguments.integer(flag, least, io::kMaxVertices).value());
  };
  if (family == "paper") {
    check_flags(arguments, {"vertices", "density"}, {});
    return gnp_graph(random, size("vertices", 1), arguments.fraction("density").value(),
                     WeightDistribution::uniform(-100, 100));
  }
  if (family == "gnp") {
    check_flags(arguments, {"vertices", "density"}, {"weights", "field"});
    return gnp_graph(random, size("vertices", 1), arguments.fraction("density").value(),
                     chosen_weights(arguments));
  }
  if (family == "regular") {
    check_flags(arguments, {"vertices", "degree"}, {"weights", "field"});
    return regular_graph(random, size("vertices", 1), size("degree", 0), chosen_weights(arguments));
  }
  if (family == "torus") {
    check_flags(arguments, {"side"}, {"dimensions", "weights", "field"});
    return torus_graph(random, size("side", 3), arguments.integer("dimensions", 2, 3).value_or(2),
                       chosen_weights(arguments));
  }
  throw UsageError("FAMILY is paper, gnp, regular or torus, not '" + family + "'");
}

Problem chosen_problem(const Arguments& arguments) {
  try {
    Random random(arguments.seed());
    Graph graph = chosen_graph(arguments, random);
    if (arguments.has("field"))
      graph = with_field(random, graph, chosen_weights(arguments, "field"));
    Problem problem(Kind::kMaxCut, Sense::kMaximize, graph.vertex_count());
    for (const Edge& edge : graph.edges()) problem.add_quadratic(edge.u, edge.v, edge.weight);
    return problem;
  } catch (const std::invalid_argument& error) {
    throw UsageError(error.what());
  }
}

}  // namespace

void run_generate(const Arguments& arguments) {
  const Problem problem = chosen_problem(arguments);
  io::AtomicFile file(arguments.has("output") ? arguments.text("output") : "-");
  io::write_problem(problem, "rudy", [&](std::string_view text) { file.write(text); });
  file.commit();
}

}  // namespace mcsolve::cli
