// Every cut is a base cut with a set S of classes moved, the first class never among them. It
// weighs
//
//     base + Σ_{c ∈ S} gain_c + Σ_{c < d ∈ S} coupling_cd.
//
// Two classes *conflict* if a row forbids moving both. The search goes through the sets without
// conflicts, and bounds each step by a cover of the candidates by cliques of conflicts.
//
// With *dominance* it also skips each set from which some class could be taken without losing
// weight or breaking a row. If any feasible cut is heavy, then the heaviest with the smallest set
// is not skipped. Others may be, so such a search must find none.
#include <algorithm>
#include <cstdint>
#include <utility>

#include "replay.hpp"

namespace mccheck {
namespace {

// This only bounds the memory.
constexpr Vertex kMaxClasses = 2048;

class SetSearch {
 public:
  SetSearch(const Replay& node, Vertex pivot, std::vector<bool> base_cut, bool uses_dominance)
      : node_(node),
        size_(node.graph.vertex_count),
        pivot_(pivot),
        uses_dominance_(uses_dominance),
        cut_(std::move(base_cut)),
        attractions_(size_),
        may_leave_(size_, uses_dominance),
        couplings_(size_, std::vector<Sum>(size_)),
        conflicts_(size_, std::vector<char>(size_)),
        columns_(size_),
        residuals_(size_) {}

  void run(std::vector<Vertex> candidates) {
    Sum base = 0;
    std::vector<Sum> gains(size_);
    for (const auto& [c, d, weight] : node_.graph.edges) {
      if (cut_[c] != cut_[d]) base += weight.raw();
      const Sum gain = cut_[c] != cut_[d] ? -weight.raw() : weight.raw();
      const Sum coupling = c == pivot_ || d == pivot_ ? 0 : -2 * gain;
      for (const auto& [from, to] : {std::pair(c, d), std::pair(d, c)}) {
        gains[from] += gain;
        couplings_[from][to] = coupling;
        attractions_[from] += std::max<Sum>(coupling, 0);
      }
    }
    for (const Row& row : node_.rows.list) {
      add_side(row.above_lower);
      add_side(row.below_upper);
    }
    for (const auto& [c, d, weight] : node_.graph.edges) {
      const Sum coupling = couplings_[c][d];
      if (coupling < 0 &&
          (is_dominated(c, gains[c] + coupling) || is_dominated(d, gains[d] + coupling)))
        conflicts_[c][d] = conflicts_[d][c] = 1;
      if (conflicts_[c][d] != 0) couplings_[c][d] = couplings_[d][c] = 0;
    }
    has_attractions_ = std::ranges::any_of(attractions_, [](Sum sum) { return sum > 0; });
    std::erase_if(candidates, [&](Vertex c) { return is_dominated(c, gains[c]); });
    extend(base, candidates, gains);
  }

 private:
  using List = std::vector<Vertex>;

  // Whether the class adds nothing, whichever others join a set with which it has this gain.
  bool is_dominated(Vertex c, Sum gain) const {
    return may_leave_[c] && gain + attractions_[c] <= 0;
  }

  // Moving a class either raises the form, or takes an amount from its greatest value.
  void add_side(const LinearForm& form) {
    if (form.least() >= 0) return;
    std::vector<std::pair<Vertex, Integer>> amounts;
    for (const auto& [c, a] : form.coefficients) {
      if ((a > 0) == (cut_[c] != cut_[pivot_])) {
        amounts.emplace_back(c, abs(a));
      } else {
        may_leave_[c] = false;
      }
    }
    const Integer greatest = form.greatest();
    bool is_clique = amounts.size() > 1;
    for (const auto& [c, a] : amounts) {
      for (const auto& [d, b] : amounts) {
        if (c != d && a + b > greatest) conflicts_[c][d] = 1;
        is_clique = is_clique && a <= greatest && (c == d || a + b > greatest);
      }
    }
    if (is_clique) return;
    for (const auto& [c, a] : amounts) columns_[c].emplace_back(greatest_.size(), a);
    greatest_.push_back(greatest);
  }

  // Moves a class, or moves it back. False if a row can no longer hold.
  bool move(Vertex c, int direction) {
    cut_[c].flip();
    bool is_possible = true;
    for (const auto& [form, a] : columns_[c])
      is_possible &= (greatest_[form] -= direction * a) >= 0;
    return is_possible;
  }

  void find_clique(const List& classes) {
    clique_.clear();
    for (const Vertex c : classes) {
      if (std::ranges::all_of(clique_, [&](Vertex d) { return conflicts_[d][c] != 0; }))
        clique_.push_back(c);
    }
  }

  // A set has at most one class of a clique. So if the candidates are split into cliques, its
  // couplings are at most the sum, over its classes, of the largest to each earlier clique.
  void charge_couplings(List rest) {
    while (!rest.empty()) {
      find_clique(rest);
      std::erase_if(rest, [&](Vertex c) { return std::ranges::count(clique_, c) > 0; });
      for (const Vertex c : rest) {
        Sum largest = 0;
        for (const Vertex d : clique_) largest = std::max(largest, couplings_[c][d]);
        residuals_[c] += largest;
      }
    }
  }

  // Lists each candidate with the most that a set of it and those before it can add. Each clique
  // takes the same amount from all its classes, and a set collects that amount at most once.
  std::vector<std::pair<Vertex, Sum>> cover(List rest, const std::vector<Sum>& gains) {
    for (const Vertex c : rest) residuals_[c] = gains[c];
    if (has_attractions_) charge_couplings(rest);
    std::vector<std::pair<Vertex, Sum>> list;
    list.reserve(rest.size());
    for (Sum bound = 0;;) {
      std::erase_if(rest, [&](Vertex c) {
        if (residuals_[c] <= 0) list.emplace_back(c, bound);
        return residuals_[c] <= 0;
      });
      if (rest.empty()) return list;
      find_clique(rest);
      Sum amount = residuals_[clique_.front()];
      for (const Vertex c : clique_) amount = std::min(amount, residuals_[c]);
      for (const Vertex c : clique_) residuals_[c] -= amount;
      bound += amount;
    }
  }

  void extend(Sum weight, List candidates, const std::vector<Sum>& gains) {
    if (weight > node_.limit) {
      require(!uses_dominance_ || !holds_in(node_.rows, cut_), "a cut weighs more than is claimed");
      node_.report(cut_);
    }
    auto list = cover(candidates, gains);
    for (; !list.empty() && weight + list.back().second > node_.limit; list.pop_back()) {
      const Vertex c = list.back().first;
      std::erase(candidates, c);
      List rest;
      rest.reserve(candidates.size());
      std::vector<Sum> next(size_);
      for (const Vertex d : candidates) {
        next[d] = gains[d] + couplings_[c][d];
        if (conflicts_[c][d] == 0 && !is_dominated(d, next[d])) rest.push_back(d);
      }
      if (move(c, +1)) extend(weight + gains[c], std::move(rest), next);
      move(c, -1);
    }
  }

  const Replay& node_;
  const Vertex size_;
  const Vertex pivot_;
  const bool uses_dominance_;
  std::vector<bool> cut_;
  // The sum of a class's positive couplings.
  std::vector<Sum> attractions_;
  bool has_attractions_ = false;
  // Whether dominance may take the class out of a set.
  std::vector<bool> may_leave_;
  std::vector<std::vector<Sum>> couplings_;
  std::vector<std::vector<char>> conflicts_;
  std::vector<std::vector<std::pair<std::size_t, Integer>>> columns_;
  std::vector<Integer> greatest_;
  std::vector<Sum> residuals_;
  List clique_;
};

}  // namespace

void cover_conflicts(Input& input, const Replay& node) {
  require(node.graph.vertex_count <= kMaxClasses, "the node is too large to enumerate");
  const bool uses_dominance = input.flag();
  require(!uses_dominance || node.rows.quadratic.empty(), "dominance ignores quadratic rows");
  const std::vector<Vertex> order = input.permutation(node.graph.vertex_count);
  std::vector<bool> base_cut(order.size());
  for (const Vertex c : order) base_cut[c] = input.flag();
  require(node.rows.empty() || order.front() == node.rows.reference,
          "that is not the reference vertex");
  SetSearch(node, order.front(), base_cut, uses_dominance).run({order.begin() + 1, order.end()});
}

}  // namespace mccheck
