// Enumeration, elimination and the search among conflicts, against trying every cut.
#include <catch2/catch.hpp>
#include <numeric>

#include "direct/conflict/conflict_relaxation.hpp"
#include "direct/elimination/bucket_tables.hpp"
#include "direct/elimination/elimination_relaxation.hpp"
#include "direct/enumeration/enumeration_relaxation.hpp"
#include "direct/enumeration/lattice_rounding.hpp"
#include "direct/enumeration/number_partition.hpp"
#include "direct/enumeration/tight_rows.hpp"
#include "direct/plain_tree.hpp"
#include "mcsolve/mcsolve.hpp"
#include "support/graphs.hpp"
#include "support/solving.hpp"
#include "support/special_graphs.hpp"

namespace mcsolve::testing {
namespace {

// Lists the cuts near the maximum, and then the maximum cuts. Returns the branchings.
template <typename Make>
int require_right_cuts(Random& random, const Graph& graph, const Rows& rows, const Make& make) {
  CutCounts all = count_cuts(graph, rows, graph.negative_weight());
  while (all.size() > 4) all.erase(all.begin());
  const Weight maximum = all.empty() ? graph.negative_weight() : all.rbegin()->first;
  RelaxationSettings settings{.anchor = graph.vertex_count() - 1, .rows = &rows};
  int branchings = 0;
  const auto search = [&](Weight cutoff) {
    PlainTree tree(graph, rows, cutoff);
    CutCounts counts = tree.search(*make(settings));
    branchings += tree.branchings;
    return counts;
  };
  settings.keeps_every_cut = true;
  REQUIRE(search(all.empty() ? maximum : all.begin()->first) == all);
  while (all.size() > 1) all.erase(all.begin());
  settings.wants_only_optima = true;
  settings.counts_optima = rows.empty() && random.coin();
  REQUIRE(search(maximum) == all);
  return branchings;
}

Rows rows_or_none(Random& random, const Graph& graph) {
  return random.below(3) == 0 ? random_rows(random, graph.vertex_count()) : Rows{};
}

TEST_CASE("enumeration: rows of any width filter the cuts exactly") {
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Graph graph = varied_graph(random, seed == 0 ? 20 : 2 + random.below(13));
    require_right_cuts(random, graph, random_rows(random, graph.vertex_count()),
                       [&](const auto& settings) { return make_enumeration(graph, settings); });
  }
}

TEST_CASE("enumeration: weights of rank one are met in the middle") {
  int recognised = 0;
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Graph graph =
        rank_one_graph(random, 12 + random.below(3), seed % 2 == 0 ? 4 : 100'000'000);
    recognised += as_number_partition(graph) ? 1 : 0;
    require_right_cuts(random, graph, {},
                       [&](const auto& settings) { return make_enumeration(graph, settings); });

    std::vector<Edge> edges(graph.edges().begin(), graph.edges().end());
    edges[random.below(edges.size())].weight += 1;
    REQUIRE(!as_number_partition({graph.vertex_count(), edges}));
  }
  CHECK(recognised == 40);
}

// Four such constraints have about 2⁻¹⁵ tight points by chance, so the planted one is the only one.
TEST_CASE("meeting in the middle finds the point at which every constraint is tight") {
  const Vertex size = GENERATE(24, 25);
  Random random(size);
  Rows rows{.reference = 7, .list = std::vector<Row>(4)};
  Sides planted(size);
  for (Vertex v = 0; v < size; ++v) planted[v] = v != rows.reference && random.coin();
  for (Row& row : rows.list) {
    for (Vertex v = 0; v < size; ++v) {
      if (v == rows.reference) continue;
      row.terms.push_back({v, random.between(-400, 400)});
      row.lower = row.upper += planted[v] * row.terms.back().coefficient;
    }
  }
  rows.list[0].lower = rows.list[0].min_activity();
  rows.list[1].upper = rows.list[1].max_activity();
  const Graph graph(size, {});
  WorkMeter meter;
  CHECK(meet_tight_rows(graph, rows, meter) == planted);
  rows.list[2].lower = ++rows.list[2].upper;
  CHECK(!meet_tight_rows(graph, rows, meter));
}

// Each square is zero at the planted cut, so no cut is heavier.
TEST_CASE("lattice rounding finds the cut that makes a sum of squares zero") {
  constexpr Vertex kSize = 36;
  Random random(1);
  Sides planted(kSize);
  for (std::uint8_t& side : planted) side = random.coin();
  std::vector<Edge> edges;
  for (int square = 0; square < kSize / 2; ++square) {
    std::vector<Weight> row(kSize);
    for (Weight& entry : row) entry = random.between(-100, 100);
    const Weight sum = std::accumulate(row.begin(), row.end(), Weight{0});
    for (Vertex v = 0; v < kSize; ++v) {
      row[v] = (planted[v] != 0 ? -1 : 1) * (kSize * row[v] - sum);
      for (Vertex u = 0; u < v; ++u) edges.push_back({u, v, row[u] * row[v]});
    }
  }
  const Graph graph(kSize, edges);
  WorkMeter meter;
  CHECK(graph.cut_weight(round_by_lattice(graph, meter).value()) == graph.cut_weight(planted));
  CHECK(!round_by_lattice(random_graph(random, 60, 0.5, -9, 9), meter));
}

TEST_CASE("elimination: lists and counts are right, also where the tables force it to branch") {
  int branchings = 0;
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Graph graph = seed % 2 == 0 ? varied_graph(random, 2 + random.below(12))
                                      : random_graph(random, 12, 0.3, -1, 1);
    const Rows rows = graph.vertex_count() < 10 ? rows_or_none(random, graph) : Rows{};
    const double entries = random.coin() ? kMaxTableEntries : 40;
    branchings += require_right_cuts(random, graph, rows, [&](const auto& settings) {
      return make_elimination(graph, settings, entries);
    });
  }
  CHECK(branchings > 1000);
}

// The last vertices but the reference are products of earlier ones, and more rows bind some pairs.
Rows rows_with_definitions(Random& random, Vertex size, bool has_others) {
  Rows rows = has_others && random.coin() ? random_rows(random, size) : Rows{size - 1, {}};
  const auto any_below = [&](Vertex end) { return static_cast<Vertex>(random.below(end)); };
  for (Vertex z = size - 1 - any_below(4); z < size - 1; ++z) {
    const RowValue sign = random.coin() ? 1 : -1;
    rows.quadratic.push_back(
        {{{z, size - 1, 2}, {any_below(z), any_below(z), 2 * sign}}, 1 + sign, 1 + sign});
  }
  for (int left = has_others ? random.below(3) : 0; left > 0; --left) {
    QuadraticRow& row = rows.quadratic.emplace_back(QuadraticRow{{}, -3, 5});
    for (int k = 0; k < 8; ++k)
      row.terms.push_back({any_below(size), any_below(size), random.between(-4, 4)});
  }
  for (QuadraticRow& row : rows.quadratic) simplify(row);
  return rows;
}

TEST_CASE("the direct methods put definitions in, and heed quadratic rows") {
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Graph graph = random_graph(random, seed % 30 < 2 ? 17 : 6 + random.below(6), 0.8, -9, 9);
    const Rows rows = rows_with_definitions(random, graph.vertex_count(), seed % 2 == 0);
    require_right_cuts(random, graph, rows,
                       [&](const auto& settings) { return make_enumeration(graph, settings); });
    if (graph.vertex_count() > 12 && seed % 2 == 0) continue;
    require_right_cuts(random, graph, rows, [&](const auto& settings) {
      return make_elimination(graph, settings, seed % 3 == 0 ? 40 : kMaxTableEntries);
    });
    require_right_cuts(random, graph, rows, [&](const auto& settings) {
      return make_conflict_relaxation(graph, settings);
    });
  }
}

TEST_CASE("elimination: the order of a grid is as narrow as the grid, also beside a field") {
  Random random(1);
  const Graph grid = open_grid(random, 14, 40);
  std::vector<Edge> edges(grid.edges().begin(), grid.edges().end());
  for (Vertex v = 0; v < grid.vertex_count(); ++v) edges.push_back({v, grid.vertex_count(), 1});
  const auto width = [](const Graph& graph) {
    WorkMeter meter;
    const auto tree = find_elimination_tree(graph, OrderingEffort::kQuick, meter).value();
    return std::ranges::max(tree.scopes, {}, &std::vector<Vertex>::size).size();
  };
  CHECK(width(grid) <= 15);
  CHECK(width({grid.vertex_count() + 1, edges}) <= 16);
}

// A ring of k triangles that share corners. A triangle's tip has one best side if its corners lie
// together and two if not, so the cuts and their mirror images number trace([[1, 2], [2, 1]]^k).
TEST_CASE("elimination: a count of any size is exact") {
  constexpr Vertex kTriangles = 101;
  std::vector<Edge> edges;
  Decimal power = 1;
  for (Vertex v = 0; v < 2 * kTriangles; v += 2) {
    const Vertex next = (v + 2) % (2 * kTriangles);
    edges.insert(edges.end(), {{v, v + 1, 1}, {v + 1, next, 1}, {v, next, 1}});
    power = power * 3;
  }
  Options options = tree_options(Bound::kAuto);
  options.count = true;
  const Result result = solve(problem_of({2 * kTriangles, edges}), options);
  CHECK(result.complete);
  CHECK(result.count.value() * 2 == power - 1);
}

TEST_CASE("elimination: it stops when it is told to") {
  Random random(2);
  const Graph grid = open_grid(random, 8, 8);
  WorkMeter meter;
  const auto tree = find_elimination_tree(grid, OrderingEffort::kThorough, meter).value();
  WorkMeter refusing([](Work) { return false; });
  refusing.flush();
  const Hypergraph edges = FreeForm(grid, {}).objective();
  CHECK(!BucketTables(edges, tree).fill(refusing));
  BucketTables tables(edges, tree);
  REQUIRE(tables.fill(meter));
  CHECK(grid.cut_weight(tables.maximum_cut()) == tables.maximum());
  CHECK(!tables.count_maximum_cuts(refusing));
  CHECK(!tables.visit_heavy_cuts({[] { return -100; }, [](const Sides&) {}, refusing}));
}

TEST_CASE("conflicts: lists and counts are right, with weak penalties and with rows") {
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Graph graph = conflict_graph(random, 1 + random.below(12));
    require_right_cuts(random, graph, rows_or_none(random, graph), [&](const auto& settings) {
      return make_conflict_relaxation(graph, settings);
    });
  }
}

// The cycle of n vertices has n independent sets of (n − 1) / 2 if n is odd, and its complement has
// n of 2. The sizes take one, two and four words, and the work allowed forces branching.
TEST_CASE("conflicts: the independent sets of odd cycles and their complements") {
  int branchings = 0;
  for (const Vertex size : {41, 71, 151}) {
    for (const bool is_complement : {false, true}) {
      if (!is_complement && size > 71) continue;
      std::vector<Edge> edges;
      for (Vertex v = 0; v < size; ++v) {
        edges.push_back({v, size, 1});
        for (Vertex u = 0; u < v; ++u) {
          if ((v - u == 1 || v - u == size - 1) != is_complement)
            edges.insert(edges.end(), {{u, v, 1}, {u, size, -1}, {v, size, -1}});
        }
      }
      const Graph graph(size + 1, edges);
      const Weight largest = is_complement ? 2 : size / 2;
      const Rows none;
      PlainTree tree(graph, none, largest);
      const RelaxationSettings settings{
          .anchor = size, .keeps_every_cut = true, .wants_only_optima = true};
      CHECK(tree.search(*make_conflict_relaxation(graph, settings, 1)) ==
            CutCounts{{largest, size}});
      branchings += tree.branchings;
    }
  }
  CHECK(branchings > 0);
}

TEST_CASE("the direct methods never lose the optimum") {
  for (const Bound bound : {Bound::kElimination, Bound::kConflict})
    require_optima(bound, 400, 13, 5);
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Options options = tree_options(Bound::kConflict);
    options.heuristics = false;
    require_optimum(conflict_graph(random, 2 + random.below(14)), options);
  }
}

}  // namespace
}  // namespace mcsolve::testing
