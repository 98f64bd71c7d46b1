#include "branching/symmetry/automorphisms.hpp"

#include <nauty/nausparse.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <numeric>
#include <utility>

// Threads call it at once. The header is generated with the library, and so speaks for it.
static_assert(HAVE_TLS == 1, "nauty must be built with thread-local storage (--enable-tls)");

namespace mcsolve {
namespace {

// For one refinement, and each arc of nauty's graph. Most refinements touch only a part of it.
constexpr Work kWorkPerArc = 1;
constexpr Work kBuildingWorkPerArc = 20;
constexpr Work kMaxArcs = 2'000'000;

// Literal 2v + s says that v lies on side s.
int literal(Vertex v, bool side) { return 2 * v + (side ? 1 : 0); }

class ColouredGraph {
 public:
  // What kind of vertex it is, and a number that its images share.
  enum class Kind : std::uint8_t { kLiteral, kFixedLiteral, kCopy, kPair, kRowSide, kCoefficient };
  using Colour = std::pair<Kind, RowValue>;

  int add_vertex(Kind kind, RowValue number) {
    colours_.emplace_back(kind, number);
    neighbours_.emplace_back();
    return size() - 1;
  }
  void join(int a, int b) {
    neighbours_[a].push_back(b);
    neighbours_[b].push_back(a);
    arc_count_ += 2;
  }

  int size() const { return static_cast<int>(colours_.size()); }
  Work arc_count() const { return arc_count_; }
  const Colour& colour(int a) const { return colours_[a]; }
  const std::vector<int>& neighbours(int a) const { return neighbours_[a]; }

 private:
  std::vector<Colour> colours_;
  std::vector<std::vector<int>> neighbours_;
  Work arc_count_ = 0;
};

using Kind = ColouredGraph::Kind;

void add_literals(ColouredGraph& coloured, const Rows& rows, const Colouring& colouring) {
  const auto size = static_cast<Vertex>(colouring.colours.size());
  for (Vertex v = 0; v < size; ++v) {
    const bool is_reference = !rows.empty() && v == rows.reference;
    coloured.add_vertex(is_reference ? Kind::kFixedLiteral : Kind::kLiteral, colouring.colours[v]);
    coloured.add_vertex(Kind::kLiteral, colouring.colours[v]);
  }
  for (Vertex v = 0; v < size; ++v) {
    const int pair = coloured.add_vertex(Kind::kPair, 0);
    for (const bool side : {false, true}) coloured.join(pair, literal(v, side));
  }
}

// Weights are ranked among the edges that join the same two colours, which keeps the layers few.
void add_edges(ColouredGraph& coloured, const Graph& graph, const Colouring& colouring) {
  std::map<std::pair<int, int>, std::map<Weight, unsigned>> ranks;
  std::vector<int> layer_starts{0};
  for (const auto& [u, v, weight] : graph.edges()) {
    auto& of_colours = ranks[std::minmax(colouring.colours[u], colouring.colours[v])];
    const unsigned rank = of_colours.emplace(std::abs(weight), of_colours.size() + 1).first->second;
    while (rank >> layer_starts.size() != 0) {
      layer_starts.push_back(coloured.size());
      for (int a = 0; a < 2 * graph.vertex_count(); ++a)
        coloured.join(a, coloured.add_vertex(Kind::kCopy, layer_starts.back()));
    }
    for (unsigned bits = rank; bits != 0; bits &= bits - 1) {
      const int start = layer_starts[std::countr_zero(bits)];
      for (const bool side : {false, true})
        coloured.join(start + literal(u, side), start + literal(v, side != (weight > 0)));
    }
  }
}

// A side reads Σ |a|·literal ≥ need.
void add_row_side(ColouredGraph& coloured, const Row& row, RowSide side) {
  const bool is_lower = side == RowSide::kLower;
  const int hub = coloured.add_vertex(
      Kind::kRowSide, is_lower ? row.lower - row.min_activity() : row.max_activity() - row.upper);
  std::map<RowValue, int> of_coefficient{{1, hub}};
  for (const auto& [v, a] : row.terms) {
    const auto [entry, is_new] = of_coefficient.emplace(a < 0 ? -a : a, coloured.size());
    if (is_new) coloured.join(hub, coloured.add_vertex(Kind::kCoefficient, entry->first));
    coloured.join(entry->second, literal(v, (a > 0) == is_lower));
  }
}

// nauty's callbacks take no context, so they find theirs here while it runs.
struct NautyCall {
  struct OutOfWork {};

  Vertex vertex_count;
  Work work_per_node;
  Work max_work;
  Work work = 0;
  std::vector<Symmetry> generators = {};
};
thread_local NautyCall* current_call = nullptr;

// NOLINTNEXTLINE(readability-non-const-parameter): nauty fixes the signature.
void on_automorphism(int, int* permutation, int*, int, int, int) {
  Symmetry symmetry;
  for (Vertex v = 0; v < current_call->vertex_count; ++v) {
    symmetry.image.push_back(permutation[literal(v, false)] / 2);
    symmetry.switched.push_back(permutation[literal(v, false)] % 2);
  }
  if (!std::ranges::is_sorted(symmetry.image)) current_call->generators.push_back(symmetry);
}

// nauty's own way to stop a search is a flag that all threads share. An exception is safe here:
// nauty holds nothing on its stack but a list of work arrays that its next call reuses.
void on_search_node(::graph*, int*, int*, int, int, int, int, int, int) {
  if ((current_call->work += current_call->work_per_node) > current_call->max_work)
    throw NautyCall::OutOfWork{};
}

void run_nauty(const ColouredGraph& coloured, NautyCall& call) {
  const int size = coloured.size();
  std::vector<std::size_t> first_arcs;
  std::vector<int> degrees;
  std::vector<int> heads;
  for (int a = 0; a < size; ++a) {
    first_arcs.push_back(heads.size());
    degrees.push_back(static_cast<int>(coloured.neighbours(a).size()));
    heads.insert(heads.end(), coloured.neighbours(a).begin(), coloured.neighbours(a).end());
  }
  sparsegraph sparse{};
  sparse.nv = size;
  sparse.nde = sparse.elen = heads.size();
  sparse.vlen = sparse.dlen = size;
  sparse.v = first_arcs.data();
  sparse.d = degrees.data();
  sparse.e = heads.data();

  // The vertices by colour, with a 0 at the last of each.
  std::vector<int> labels(size);
  std::iota(labels.begin(), labels.end(), 0);
  std::ranges::stable_sort(labels, {}, [&](int a) { return coloured.colour(a); });
  std::vector<int> cell_goes_on(size);
  for (int k = 0; k + 1 < size; ++k)
    cell_goes_on[k] = coloured.colour(labels[k]) == coloured.colour(labels[k + 1]) ? 1 : 0;

  // The version's last digit is HAVE_TLS, and a library that differs ends the program.
  nausparse_check(WORDSIZE, SETWORDSNEEDED(size), size, NAUTYVERSIONID);
  DEFAULTOPTIONS_SPARSEGRAPH(options);
  options.defaultptn = FALSE;
  options.userautomproc = on_automorphism;
  options.usernodeproc = on_search_node;
  statsblk statistics;
  std::vector<int> orbits(size);
  current_call = &call;
  try {
    sparsenauty(&sparse, labels.data(), cell_goes_on.data(), orbits.data(), &options, &statistics,
                nullptr);
  } catch (const NautyCall::OutOfWork&) {
    // The generators so far generate a subgroup, which serves too.
  }
  current_call = nullptr;
  // Its work arrays belong to this thread, and would outlive it.
  nauty_freedyn();
  nautil_freedyn();
  nausparse_freedyn();
}

}  // namespace

std::vector<Symmetry> find_symmetries(const Graph& graph, const Rows& rows,
                                      const Colouring& colouring, Work& work, Work max_work) {
  if (4 * Work{graph.edge_count()} > kMaxArcs) return {};
  ColouredGraph coloured;
  add_literals(coloured, rows, colouring);
  add_edges(coloured, graph, colouring);
  for (const Row& row : rows.list) {
    if (row.binds_below()) add_row_side(coloured, row, RowSide::kLower);
    if (row.binds_above()) add_row_side(coloured, row, RowSide::kUpper);
  }
  NautyCall call{graph.vertex_count(), kWorkPerArc * coloured.arc_count(), max_work};
  if (coloured.arc_count() <= kMaxArcs) run_nauty(coloured, call);
  work += kBuildingWorkPerArc * coloured.arc_count() + call.work;
  return std::move(call.generators);
}

}  // namespace mcsolve
