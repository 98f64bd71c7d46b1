#include "sdp/constraints/equations.hpp"

#include <array>
#include <catch2/catch.hpp>

namespace mcsolve::sdp {
namespace {

TEST_CASE("equations: their algebra ends soon after the meter has stopped") {
  constexpr int kVertices = 1200;
  LinearSystem system;
  system.reset(kVertices, 0);
  for (int v = 1; v + 1 < kVertices; v += 2)
    system.equations.push_back({system.add_form(std::array{SpinTerm{v, 1}, SpinTerm{v + 1, 1}})});
  const Graph graph(kVertices, {{1, 3, 1}});
  Objective objective;
  objective.load(kVertices, graph.edges());
  WorkMeter meter([](Work) { return false; });
  Equations equations;
  equations.load(system, objective, meter);
  equations.project(equations.weights_times_directions());
  // All of it is over 200 million.
  CHECK(meter.total() < 40'000'000);
  CHECK_FALSE(affords_equations(1400, 2801));
}

// x_1 + x_2 = 1 and x_1 + x_2 = 2.
TEST_CASE("equations: a penalty that contradicts another is charged, and not projected") {
  LinearSystem system;
  system.reset(3, 0);
  const int one = system.add_form(std::array{SpinTerm{1, -1}, SpinTerm{2, -1}});
  const int two = system.add_form(std::array{SpinTerm{0, -2}, SpinTerm{1, -1}, SpinTerm{2, -1}});
  system.equations = {{one, 100}, {two, 100}};
  const Graph graph(3, {{1, 2, 1}});
  Objective objective;
  objective.load(3, graph.edges());
  WorkMeter meter;
  Equations equations;
  equations.load(system, objective, meter);
  CHECK(equations.directions().cols() == 1);
  std::vector<FormProduct> products;
  equations.add_products(products);
  // The second form is −1 where the first is 0, so a positive multiplier lowers the weight.
  REQUIRE(products.front().first == two);
  CHECK(products.front().multiplier > 0);
}

}  // namespace
}  // namespace mcsolve::sdp
