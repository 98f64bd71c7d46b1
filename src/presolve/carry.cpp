#include "presolve/carry.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <span>
#include <unordered_map>
#include <utility>
#include <variant>

#include "presolve/presolve.hpp"

namespace mcsolve {
namespace {

// weight/4·(Σ coefficient·spin)². It is empty once presolve has removed one of its vertices.
struct Square {
  std::map<Vertex, std::int64_t> coefficients;
  double weight;
};

class SquareTracker {
 public:
  explicit SquareTracker(const Recovery& recovery) {
    for (const RecoveredPenalty& penalty : recovery.penalties) {
      if (!penalty.is_equation()) continue;
      squares_.push_back({{}, static_cast<double>(penalty.weight)});
      for (const auto& [v, a] : penalty.members) add(squares_.size() - 1, v, a);
    }
  }

  const std::vector<Square>& squares() const { return squares_; }

  void follow(const DominantMerge& step) { merge(step.merge); }
  void follow(const ClusterMerge& step) { merge(step.merge); }
  void follow(const RowMerge& step) { merge(step.merge); }
  void follow(const ForcedMerges& step) {
    for (const Decision& decision : step.merges) merge(decision);
  }
  void follow(const Persistency& step) {
    for (const Decision& decision : step.decisions) merge(decision);
  }
  void follow(const PieceRemoval& step) { remove(step.piece); }
  void follow(const CliqueRemoval& step) {
    remove(std::span(step.members).first(step.inner_count));
  }
  void follow(const Doubling&) {
    for (Square& square : squares_) square.weight *= 2;
  }
  void follow(const Split& step) {
    for (const Vertex v : step.piece) {
      for (const std::size_t k : squares_at_[v]) move(k, step.joint, step.copy, 1);
    }
  }

 private:
  void add(std::size_t k, Vertex v, std::int64_t coefficient) {
    const auto [term, is_new] = squares_[k].coefficients.try_emplace(v, 0);
    if (is_new) squares_at_[v].push_back(k);
    term->second += coefficient;
  }

  void move(std::size_t k, Vertex from, Vertex to, int sign) {
    if (const auto term = squares_[k].coefficients.extract(from)) add(k, to, sign * term.mapped());
  }

  void merge(const Decision& decision) {
    for (const std::size_t k : std::exchange(squares_at_[decision.v], {}))
      move(k, decision.v, decision.u, decision.opposite ? -1 : 1);
  }

  void remove(std::span<const Vertex> vertices) {
    for (const Vertex v : vertices) {
      for (const std::size_t k : squares_at_[v]) {
        auto& coefficients = squares_[k].coefficients;
        if (coefficients.contains(v) && coefficients[v] != 0) coefficients.clear();
      }
    }
  }

  std::vector<Square> squares_;
  // May also name squares that the vertex has left.
  std::unordered_map<Vertex, std::vector<std::size_t>> squares_at_;
};

struct Place {
  int block;
  Vertex vertex;
};

// The square as a row of one block, still with a term for every vertex; nothing if too little of it
// is left, or if its vertices have parted.
std::optional<std::pair<int, Row>> row_in_block(const Square& square,
                                                const std::unordered_map<Vertex, Place>& places) {
  constexpr std::size_t kMinTerms = 3;
  std::optional<int> block;
  Row row;
  RowValue sum = 0;
  for (const auto& [v, a] : square.coefficients) {
    if (a == 0) continue;
    const auto place = places.find(v);
    if (place == places.end() || place->second.block != block.value_or(place->second.block))
      return std::nullopt;
    block = place->second.block;
    row.terms.push_back({place->second.vertex, a});
    sum += a;
  }
  if (!block || row.terms.size() < kMinTerms) return std::nullopt;
  row.lower = row.upper = sum / 2;
  return std::pair(*block, std::move(row));
}

// Any vertex would do. But one-hot groups look like what they are only from the original one.
Vertex reference_for(const Presolved& presolved, int block, Vertex original_reference) {
  if (const Rows& rows = presolved.block_rows(block); !rows.empty()) return rows.reference;
  const std::vector<Vertex> originals = presolved.original_vertices(block);
  const auto found = std::ranges::find(originals, original_reference);
  return found != originals.end() ? static_cast<Vertex>(found - originals.begin())
                                  : presolved.blocks()[block].heaviest_vertex();
}

// The limits are half the sum of all coefficients, so they do not depend on the reference.
void set_reference(Row& row, Vertex reference) {
  std::erase_if(row.terms, [&](const RowTerm& term) { return term.vertex == reference; });
  if (row.min_activity() + row.max_activity() >= 0) return;
  for (RowTerm& term : row.terms) term.coefficient = -term.coefficient;
  row.lower = row.upper = -row.lower;
}

}  // namespace

std::vector<BlockPenalties> carry_penalties(const Recovery& recovery, const Presolved& presolved) {
  const auto products =
      std::ranges::count(recovery.penalties, PenaltyShape::kProduct, &RecoveredPenalty::shape);
  std::vector<BlockPenalties> blocks(presolved.blocks().size(),
                                     {{}, {}, 2 * products > presolved.vertex_count()});
  SquareTracker tracker(recovery);
  if (tracker.squares().empty()) return blocks;
  for (const Step& step : presolved.steps())
    std::visit([&](const auto& each) { tracker.follow(each); }, step);

  std::unordered_map<Vertex, Place> places;
  for (int block = 0; block < std::ssize(blocks); ++block) {
    Vertex place = 0;
    for (const Vertex v : presolved.block_vertices(block)) places[v] = {block, place++};
  }
  for (const Square& square : tracker.squares()) {
    auto carried = row_in_block(square, places);
    if (!carried || square.weight < 1) continue;
    auto& [block, row] = *carried;
    Rows& equations = blocks[block].equations;
    if (equations.empty())
      equations.reference = reference_for(presolved, block, recovery.reference);
    set_reference(row, equations.reference);
    equations.list.push_back(std::move(row));
    blocks[block].weights.push_back(
        std::llround(std::min<double>(square.weight, static_cast<double>(kMaxTotalWeight))));
  }
  return blocks;
}

}  // namespace mcsolve
