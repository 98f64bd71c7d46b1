#include "reductions.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <utility>

#include "implications.hpp"
#include "inequality.hpp"

namespace mccheck {
namespace {

// These limits only bound the work, which is 4^size for a cluster and 2^size for a piece.
constexpr std::size_t kMaxCluster = 8;
constexpr std::size_t kMaxPieceAndSeparator = 16;

constexpr const char* kPinned = "the step moves a vertex that is in a constraint";

// For each subset, as a bit mask, the sum of its values.
std::vector<Integer> subset_sums(const std::vector<Integer>& values) {
  std::vector<Integer> sums(std::size_t{1} << values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    for (unsigned set = 0; set < 1U << i; ++set) sums[set | 1U << i] = sums[set] + values[i];
  }
  return sums;
}

}  // namespace

Reductions::Reductions(const Graph& original, Rows constraints)
    : rows_(original.vertex_count), absolute_degrees_(original.vertex_count) {
  for (const Edge& edge : original.edges) add(edge.u, edge.v, edge.weight);
  set_constraints(std::move(constraints));
}

void Reductions::set_constraints(Rows constraints) {
  constraints_ = std::move(constraints);
  std::erase_if(constraints_.list, [](const Row& row) { return row.always_holds(); });
  std::erase_if(constraints_.quadratic, [](const QuadraticRow& row) { return row.always_holds(); });
  pinned_.clear();
  if (!constraints_.empty()) pinned_.insert(constraints_.reference);
  for (const QuadraticRow& row : constraints_.quadratic) {
    for (const auto& [pair, a] : row.above_lower.coefficients)
      pinned_.insert({pair.first, pair.second});
  }
  for (const Row& row : constraints_.list) {
    for (const auto& [v, a] : row.above_lower.coefficients) pinned_.insert(v);
  }
}

Integer Reductions::weight(Vertex u, Vertex v) const {
  const auto entry = rows_[u].find(v);
  return entry == rows_[u].end() ? 0 : entry->second;
}

void Reductions::add(Vertex u, Vertex v, Integer amount) {
  if (u == v) return;
  for (const auto& [from, to] : {std::pair(u, v), std::pair(v, u)}) {
    Integer& entry = rows_[from][to];
    absolute_degrees_[from] += abs(entry + amount) - abs(entry);
    entry += amount;
    if (entry == 0) rows_[from].erase(to);
  }
}

bool Reductions::is_empty() const { return std::ranges::all_of(rows_, &Neighbours::empty); }

// Substitutes y_vx = y_ux, or 1 − y_ux.
void Reductions::merge(const Decision& decision) {
  absolute_degrees_[decision.v] = 0;
  for (const auto& [x, w] : std::exchange(rows_[decision.v], {})) {
    rows_[x].erase(decision.v);
    absolute_degrees_[x] -= abs(w);
    if (decision.opposite) constant += w;
    add(decision.u, x, decision.opposite ? -w : w);
  }
}

// For each subset on side 1, the weight that it cuts among these vertices.
std::vector<Integer> Reductions::cuts_within(std::span<const Vertex> vertices) const {
  std::vector<Integer> cuts(std::size_t{1} << vertices.size());
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    std::vector<Integer> row;
    Integer degree;
    for (const Vertex other : vertices) degree += row.emplace_back(weight(vertices[i], other));
    row.resize(i);
    const std::vector<Integer> to_set = subset_sums(row);
    for (unsigned set = 0; set < 1U << i; ++set) {
      cuts[set | 1U << i] = cuts[set] + degree - to_set[set] - to_set[set];
    }
  }
  return cuts;
}

// For each of the vertices, the Σ|w| to those not listed.
std::vector<Integer> Reductions::weights_leaving(std::span<const Vertex> vertices) const {
  std::vector<Integer> leaving;
  for (const Vertex v : vertices) {
    leaving.push_back(absolute_degrees_[v]);
    for (const Vertex other : vertices) leaving.back() -= abs(weight(v, other));
  }
  return leaving;
}

// Every feasible cut obeys each decision.
void Reductions::merge_as_forced(Input& input) {
  const Vertex reference = constraints_.reference;
  require(!constraints_.empty(), "no constraint forces a merge");
  Implications implied(constraints_, vertex_count());
  std::map<Vertex, Decision> merged;
  for (auto left = input.count(); left > 0; --left) {
    const Decision decision = input.decision(vertex_count());
    require(implied.contains(decision), "the constraints do not force the merge");
    require(merged.emplace(decision.v, decision).second, "a vertex is merged twice");
    merge(decision);
  }
  Rows rest{reference, {}};
  for (const Row& row : constraints_.list) {
    Row& changed = rest.list.emplace_back(row);
    for (const auto& [v, a] : row.above_lower.coefficients) {
      if (!merged.contains(v)) continue;
      const Decision& decision = merged.at(v);
      changed.add(v, -a);
      if (decision.opposite) changed.add_constant(a);
      if (decision.u != reference) changed.add(decision.u, decision.opposite ? -a : a);
    }
  }
  const auto heir = [&](Vertex v) {
    return merged.contains(v) ? merged.at(v) : Decision{v, v, false};
  };
  for (const QuadraticRow& row : constraints_.quadratic) {
    QuadraticRow changed{{row.above_lower.constant, {}}, {row.below_upper.constant, {}}};
    for (const auto& [pair, a] : row.above_lower.coefficients) {
      const Decision first = heir(pair.first);
      const Decision second = heir(pair.second);
      add_if(changed, {first.u, second.u, first.opposite == second.opposite}, a);
    }
    rest.quadratic.push_back(std::move(changed));
  }
  for (const auto& [v, decision] : merged)
    require(!merged.contains(decision.u), "a vertex is merged twice");
  set_constraints(std::move(rest));
}

// Suppose that a maximum cut breaks the decision. Moving a subset of the cluster cannot surely
// gain, so there must be a move that surely does not lose and mends the decision.
void Reductions::merge_by_exchange(Input& input) {
  const Decision decision = input.decision(vertex_count());
  std::vector<Vertex> cluster = input.vertices(vertex_count());
  cluster.insert(cluster.begin(), {decision.u, decision.v});
  require(cluster.size() <= kMaxCluster, "the cluster is too large");
  require(std::ranges::count(cluster, decision.u) + std::ranges::count(cluster, decision.v) == 2,
          "a vertex is listed twice");
  const std::vector<Integer> inside = cuts_within(cluster);
  const std::vector<Integer> risk = subset_sums(weights_leaving(cluster));
  unsigned pinned = 0;
  for (std::size_t i = 0; i < cluster.size(); ++i) pinned |= is_pinned(cluster[i]) ? 1U << i : 0;
  require(!is_pinned(decision.v), kPinned);
  const auto obeys = [&](unsigned sides) { return (sides ^ sides >> 1) % 2 == decision.opposite; };
  // Flipping every vertex of the graph changes nothing, so u may be taken to be on side 0.
  for (unsigned sides = 0; sides < inside.size(); sides += 2) {
    bool settled = obeys(sides);
    for (unsigned move = 1; move < inside.size() && !settled; ++move) {
      if ((move & pinned) != 0) continue;
      const Integer gain = inside[sides ^ move] - inside[sides] - risk[move];
      settled = gain > 0 || (gain == 0 && obeys(sides ^ move));
    }
    require(settled, "the merge may lose the optimum");
  }
  merge(decision);
}

// Each vertex of a set gets a side, relative to an anchor outside it. Let z_v be 1 if a cut has v
// on its other side, and move all those. An edge that leaves the set loses at most |w|·z_v. One to
// the anchor or within the set, if the new sides do not satisfy it, loses at most |w|·(z_u + z_v).
// If they do, it gains |w|·|z_u − z_v|, which is at least f·(z_u − z_v) for any flow |f| ≤ |w|. So
// the move does not lose if no z_v is left with a negative gain.
void Reductions::merge_as_persistent(Input& input) {
  const Vertex anchor = input.vertex(vertex_count());
  std::vector<std::optional<bool>> sides(vertex_count());
  for (auto left = input.count(); left > 0; --left) {
    const auto [v, opposite] = input.marked_vertex(vertex_count());
    require(!is_pinned(v), kPinned);
    require(v != anchor && !sides[v], "a vertex is listed twice");
    sides[v] = opposite;
  }
  std::vector<Integer> gains(vertex_count());
  for (Vertex v = 0; v < vertex_count(); ++v) {
    const std::optional<bool> side = sides[v];
    if (!side) continue;
    for (const auto& [x, w] : rows_[v]) {
      const std::optional<bool> other = x == anchor ? false : sides[x];
      if (!other || (*side != *other) != (w > 0)) {
        gains[v] -= abs(w);
      } else if (x == anchor) {
        gains[v] += abs(w);
      } else if (v < x) {
        const Integer flow = input.integer();
        require(abs(flow) <= abs(w), "a flow exceeds the weight of its edge");
        gains[v] -= flow;
        gains[x] += flow;
      }
    }
    require(gains[v] >= 0, "the merges may lose the optimum");
  }
  for (Vertex v = 0; v < vertex_count(); ++v) {
    if (const std::optional<bool> side = sides[v]) merge({anchor, v, *side});
  }
}

// Let σ be −1 for "opposite" and +1 for "same", and let p·w_ux = σ·q·w_vx for all other x, with
// p, q > 0. If a cut breaks the decision, p times the gain of moving u plus q times that of moving
// v is −σ·w_uv·(p + q). If that is not negative, one of the two moves mends the cut without loss.
void Reductions::merge_rows(Input& input) {
  const Decision decision = input.decision(vertex_count());
  const auto [u, v, opposite] = decision;
  require(!is_pinned(u) && !is_pinned(v), kPinned);
  const Integer sigma = opposite ? -1 : 1;
  Neighbours of_u = rows_[u];
  Neighbours of_v = rows_[v];
  of_u.erase(v);
  of_v.erase(u);
  constexpr const char* kNotProportional = "the rows are not proportional";
  require(u != v && !of_u.empty() && of_u.size() == of_v.size(), kNotProportional);
  const Integer p = abs(of_v.begin()->second);
  const Integer q = abs(of_u.begin()->second);
  for (const auto& [x, w] : of_u) require(p * w == sigma * q * weight(v, x), kNotProportional);
  require(sigma * weight(u, v) <= 0, "the merge may lose the optimum");
  merge(decision);
}

// f is the best weight within the piece and its at most three neighbours, for each choice of the
// neighbours' sides. A constant and edges among the neighbours take exactly those values.
void Reductions::replace_piece(Input& input) {
  std::vector<Vertex> region = input.vertices(vertex_count());
  const std::size_t piece_size = region.size();
  std::set<Vertex> neighbours;
  for (const Vertex v : region) {
    require(!is_pinned(v), kPinned);
    for (const auto& [x, w] : rows_[v]) neighbours.insert(x);
  }
  for (const Vertex v : region) neighbours.erase(v);
  require(neighbours.size() <= 3, "the piece has more than three neighbours");
  region.insert(region.end(), neighbours.begin(), neighbours.end());
  require(region.size() <= kMaxPieceAndSeparator, "the piece is too large");

  const std::vector<Integer> cuts = cuts_within(region);
  const auto f = [&](unsigned sides) {
    return std::ranges::max(std::span(cuts).subspan(sides << piece_size, 1U << piece_size));
  };
  for (const Vertex u : region) {
    for (const Vertex v : region) remove(u, v);
  }
  constant += f(0);
  for (std::size_t a = 0; a < neighbours.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      const Integer twice = f(1U << a) + f(1U << b) - f(1U << a | 1U << b) - f(0);
      require(twice.raw() % 2 == 0, "a new weight is not an integer");
      add(region[piece_size + a], region[piece_size + b], twice.raw() / 2);
    }
  }
}

void Reductions::add_slack(Input& input) {
  InequalityReader().add_slack(input, vertex_count(), *this);
}

// Giving some of a vertex's edges to a new vertex can only raise the maximum.
void Reductions::split(Input& input) {
  const Vertex joint = input.vertex(vertex_count());
  const std::vector<Vertex> piece = input.vertices(vertex_count());
  const Vertex copy = vertex_count();
  require(copy < INT32_MAX, "there are too many vertices");
  originals_of_copies_.emplace(copy, original(joint));
  rows_.emplace_back();
  absolute_degrees_.emplace_back();
  for (const Vertex v : piece) {
    add(v, copy, weight(v, joint));
    remove(v, joint);
  }
}

void Reductions::double_weights() {
  require(scale_ == 1, "the weights are doubled twice");
  scale_ = 2;
  constant += constant;
  for (Integer& degree : absolute_degrees_) degree += degree;
  for (Neighbours& row : rows_) {
    for (auto& [x, w] : row) w += w;
  }
}

// The maximum of a sum is at most the sum of the maxima, so any set of edges may be taken out.
Graph Reductions::take_block(Input& input) {
  const std::vector<Vertex>& vertices = block_vertices_ = input.vertices(vertex_count());
  std::map<Vertex, Vertex> place;
  Graph block;
  for (const Vertex v : vertices) place[v] = block.vertex_count++;
  for (const Vertex v : vertices) {
    for (const auto& [x, w] : Neighbours(rows_[v])) {
      require(place.contains(x), "an edge leaves the block");
      block.edges.push_back({place[v], place[x], w});
      remove(v, x);
    }
  }
  return block;
}

// Each side of each row must be a side of some constraint, written in another way, or the
// cardinality bound of one.
Rows Reductions::read_rows(Input& input) const {
  std::set<LinearForm> known{{}};
  for (const Row& row : constraints_.list) {
    for (const LinearForm& side : {canonical(row.above_lower), canonical(row.below_upper)})
      known.insert({side, canonical(cardinality_bound(side))});
  }

  const auto size = static_cast<Vertex>(block_vertices_.size());
  Rows rows{input.vertex(size), {}};
  require(block_vertices_[rows.reference] == constraints_.reference,
          "that is not the reference vertex");
  for (auto rows_left = input.count(); rows_left > 0; --rows_left) {
    Row& row = rows.list.emplace_back();
    Row in_graph;
    for (auto left = input.count(); left > 0; --left) {
      const Vertex v = input.vertex(size);
      const Integer a = input.integer();
      row.add(v, a);
      in_graph.add(block_vertices_[v], a);
    }
    row.above_lower.constant = in_graph.above_lower.constant = -input.integer();
    row.below_upper.constant = in_graph.below_upper.constant = input.integer();
    require(known.contains(canonical(in_graph.above_lower)) &&
                known.contains(canonical(in_graph.below_upper)),
            "a row does not follow from a constraint");
  }
  return rows;
}

std::vector<QuadraticRow> Reductions::read_quadratic_rows(Input& input) const {
  std::set<PairForm> known{{}};
  for (const QuadraticRow& row : constraints_.quadratic)
    known.insert({canonical(row.above_lower), canonical(row.below_upper)});

  const auto size = static_cast<Vertex>(block_vertices_.size());
  std::vector<QuadraticRow> rows;
  for (auto rows_left = input.count(); rows_left > 0; --rows_left) {
    QuadraticRow& row = rows.emplace_back();
    QuadraticRow in_graph;
    for (auto left = input.count(); left > 0; --left) {
      const Decision cut{input.vertex(size), input.vertex(size), true};
      const Integer a = input.integer();
      add_if(row, cut, a);
      add_if(in_graph, {block_vertices_[cut.u], block_vertices_[cut.v], true}, a);
    }
    row.above_lower.constant = in_graph.above_lower.constant = -input.integer();
    row.below_upper.constant = in_graph.below_upper.constant = input.integer();
    require(known.contains(canonical(in_graph.above_lower)) &&
                known.contains(canonical(in_graph.below_upper)),
            "a row does not follow from a constraint");
  }
  return rows;
}

Vertex Reductions::original(Vertex v) const {
  const auto copy = originals_of_copies_.find(v);
  return copy == originals_of_copies_.end() ? v : copy->second;
}

std::vector<Vertex> Reductions::block_originals() const {
  std::vector<Vertex> originals = block_vertices_;
  for (Vertex& v : originals) v = original(v);
  return originals;
}

}  // namespace mccheck
