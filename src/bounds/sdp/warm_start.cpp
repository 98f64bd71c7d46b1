#include "bounds/sdp/warm_start.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace mcsolve {
namespace {

// The multipliers are dropped if the parent's Objective::unit() is this many times the child's: the
// large weights that they belong to have been contracted away.
constexpr double kMaxUnitRatio = 16;

// A smaller node is bounded again in a few milliseconds.
constexpr int kMinStoredRows = 128;
constexpr float kMaxStoredRounds = 1e6F;

constexpr float kStoredOne = 127;

void cancel_opposite_members(std::vector<sdp::Member>& clique) {
  const auto drop = [&](std::size_t place) {
    clique[place] = clique.back();
    clique.pop_back();
  };
  for (std::size_t a = 0; a < clique.size();) {
    std::size_t b = a + 1;
    while (b < clique.size() &&
           (clique[b].vertex != clique[a].vertex || clique[b].sign == clique[a].sign))
      ++b;
    if (b == clique.size()) {
      ++a;
    } else {
      drop(b);
      drop(a);
    }
  }
}

// Any unit vectors satisfy a clique inequality on fewer than three different vertices.
bool can_be_violated(sdp::Members clique) {
  const auto other = [&](int first, int second) {
    return std::ranges::find_if(clique, [&](sdp::Member member) {
      return member.vertex != first && member.vertex != second;
    });
  };
  const int first = clique[0].vertex;
  const auto second = other(first, first);
  return second != clique.end() && other(first, second->vertex) != clique.end();
}

bool is_kernel_rank(std::size_t rank) {
  int known = sdp::kMinRank;
  while (known < sdp::kMaxRank && std::cmp_less(known, rank)) known = sdp::next_rank(known);
  return std::cmp_equal(known, rank);
}

}  // namespace

void SdpWarmStart::set_vectors(std::span<const float> vectors) {
  vectors_.resize(vectors.size());
  // Conversion rounds towards 0, so the number is made positive for it.
  std::ranges::transform(vectors, vectors_.begin(), [](float entry) {
    const float within_range = std::min(1.0F, std::max(-1.0F, entry));
    return static_cast<std::int8_t>(static_cast<int>(kStoredOne * within_range + 128.5F) - 128);
  });
}

int SdpWarmStart::member_bytes() const {
  return representatives_.size() <= 1U << 8 ? 1 : representatives_.size() <= 1U << 16 ? 2 : 4;
}

void SdpWarmStart::add_member(std::uint32_t row) {
  for (int k = 0; k < member_bytes(); ++k)
    members_.push_back(static_cast<std::uint8_t>(row >> 8 * k));
}

std::uint32_t SdpWarmStart::member(std::size_t index) const {
  const int bytes = member_bytes();
  std::uint32_t row = 0;
  for (int k = 0; k < bytes; ++k) row |= std::uint32_t{members_[index * bytes + k]} << 8 * k;
  return row;
}

SdpWarmStart::SdpWarmStart(const sdp::Solver& solver, const Contraction& contraction,
                           const SdpNodeProblem& problem, double barrier_gap,
                           ScheduleProgress progress)
    : rank_(solver.factor().stride()),
      keeps_penalties_(problem.keeps_penalties()),
      unit_(solver.objective().unit()),
      barrier_gap_(barrier_gap),
      progress_(progress) {
  set_vectors({solver.factor()[0], solver.factor()[contraction.class_count()]});
  representatives_.reserve(contraction.class_count());
  for (Vertex row = 0; row < contraction.class_count(); ++row) {
    representatives_.push_back(contraction.representative(row));
  }
  if (solver.system() != nullptr) {
    for (const sdp::FormProduct& product : solver.pooled_products())
      products_.push_back(problem.constraints().named(product));
    diagonal_multipliers_.assign(solver.diagonal_multipliers().begin(),
                                 solver.diagonal_multipliers().end());
  }
  members_.reserve(std::size_t{1} * member_bytes() * solver.pool().member_count());
  multipliers_.reserve(solver.pool().count());
  for (const sdp::CliqueGroup& group : solver.pool().groups()) {
    if (group.count == 0) continue;
    shapes_.push_back({group.size, group.positive_count, group.count});
    for (const int row : std::span(group.members).first(group.count * group.size)) add_member(row);
    multipliers_.insert(multipliers_.end(), group.multipliers.begin(),
                        group.multipliers.begin() + group.count);
  }
}

// The integers are the rank, the number of rows, the number of shapes, the representatives, the
// shapes and the members. The reals are the unit, the barrier gap, the vectors, the multipliers,
// and perhaps the rounds and steps of the schedule. Checkpoints store them so.
std::optional<WarmStartNumbers> SdpWarmStart::numbers() const {
  if (std::ssize(representatives_) < kMinStoredRows) return std::nullopt;
  WarmStartNumbers numbers{{}, {static_cast<float>(unit_), static_cast<float>(barrier_gap_)}};
  const auto append = [](auto& to, const auto& from) {
    to.insert(to.end(), from.begin(), from.end());
  };
  append(numbers.integers, std::array<std::size_t, 3>{static_cast<std::size_t>(rank_),
                                                      representatives_.size(), shapes_.size()});
  append(numbers.integers, representatives_);
  for (const auto& [size, positive_count, count] : shapes_)
    append(numbers.integers, std::array{size, positive_count, count});
  for (std::size_t k = 0; k < members_.size() / member_bytes(); ++k)
    numbers.integers.push_back(member(k));
  for (const std::int8_t entry : vectors_) numbers.reals.push_back(entry / kStoredOne);
  append(numbers.reals, multipliers_);
  append(numbers.reals,
         std::array{static_cast<float>(progress_.rounds), static_cast<float>(progress_.steps)});
  return numbers;
}

std::unique_ptr<SdpWarmStart> SdpWarmStart::from(const WarmStartNumbers& numbers,
                                                 Vertex vertex_count) {
  const auto& [integers, reals] = numbers;
  if (integers.size() < 3) return nullptr;
  const std::size_t rank = integers[0];
  const std::size_t rows = integers[1];
  const std::size_t shapes = integers[2];
  if (!is_kernel_rank(rank) || integers.size() < 3 + rows + 3 * shapes ||
      reals.size() < 2 + rows * rank ||
      !std::ranges::all_of(reals, [](float real) { return std::isfinite(real); }) ||
      reals[0] <= 0 || reals[1] <= 0)
    return nullptr;

  std::unique_ptr<SdpWarmStart> start(new SdpWarmStart);
  start->rank_ = static_cast<int>(rank);
  start->unit_ = reals[0];
  start->barrier_gap_ = reals[1];
  start->set_vectors(std::span(reals).subspan(2, rows * rank));
  auto next = integers.begin() + 3;
  for (; start->representatives_.size() < rows; ++next) {
    if (std::cmp_greater_equal(*next, vertex_count)) return nullptr;
    start->representatives_.push_back(static_cast<Vertex>(*next));
  }
  std::size_t cliques = 0;
  std::size_t members = 0;
  for (; start->shapes_.size() < shapes; next += 3) {
    const std::size_t size = next[0];
    const std::size_t count = next[2];
    if (size < 3 || size > kMaxHypermetricNorm || size % 2 == 0 || count > reals.size())
      return nullptr;
    start->shapes_.push_back(
        {static_cast<int>(size), static_cast<int>(next[1]), static_cast<int>(count)});
    cliques += count;
    members += size * count;
  }
  if (std::cmp_not_equal(integers.end() - next, members)) return nullptr;
  for (; next != integers.end(); ++next) {
    if (*next >= rows) return nullptr;
    start->add_member(*next);
  }

  const std::span rest = std::span(reals).subspan(2 + rows * rank);
  if (rest.size() != cliques && rest.size() != cliques + 2) return nullptr;
  start->multipliers_.assign(rest.data(), rest.data() + cliques);
  if (rest.size() > cliques)
    start->progress_ = {static_cast<int>(std::clamp(rest[cliques], 0.0F, kMaxStoredRounds)),
                        rest.back()};
  return start;
}

std::size_t SdpWarmStart::bytes() const {
  return sizeof *this + std::span(representatives_).size_bytes() +
         std::span(vectors_).size_bytes() + std::span(shapes_).size_bytes() +
         std::span(members_).size_bytes() + std::span(multipliers_).size_bytes() +
         std::span(products_).size_bytes() + std::span(diagonal_multipliers_).size_bytes();
}

std::vector<sdp::FormProduct> SdpWarmStart::products(const NodeConstraints& child) const {
  std::vector<sdp::FormProduct> products;
  for (const NodeConstraints::NamedProduct& product : products_) {
    if (const auto at_child = child.at_node(product)) products.push_back(*at_child);
  }
  return products;
}

std::vector<double> SdpWarmStart::diagonal_multipliers(const Contraction& child) const {
  std::vector<double> sums(child.class_count());
  for (std::size_t row = 0; row < diagonal_multipliers_.size(); ++row) {
    sums[child.class_of(representatives_[row])] += unit_ * diagonal_multipliers_[row];
  }
  return sums;
}

void SdpWarmStart::add_vectors(const Contraction& child, sdp::Vectors& factor) const {
  const int shared_rank = std::min(rank_, factor.stride());
  const std::int8_t* vector = vectors_.data();
  for (const Vertex vertex : representatives_) {
    const float sign = (child.flipped(vertex) ? -1 : 1) / kStoredOne;
    float* row = factor[child.class_of(vertex)];
    for (int k = 0; k < shared_rank; ++k) row[k] += sign * vector[k];
    vector += rank_;
  }
}

void SdpWarmStart::add_cliques(const Contraction& child, sdp::Solver& solver) const {
  const double unit = solver.objective().unit();
  if (unit_ > kMaxUnitRatio * unit) return;
  std::vector<sdp::Member> image;
  std::vector<int> rows_in_class(child.class_count());
  for (const Vertex vertex : representatives_) {
    image.push_back({child.class_of(vertex), child.flipped(vertex) ? -1 : 1});
    ++rows_in_class[child.class_of(vertex)];
  }
  const auto rescale = static_cast<float>(unit_ / unit);
  std::size_t next_member = 0;
  std::vector<sdp::Member> clique;
  const float* multiplier = multipliers_.data();
  for (const auto& [size, positive_count, count] : shapes_) {
    for (int c = 0; c < count; ++c, ++multiplier) {
      clique.resize(size);
      int merged_members = 0;
      for (int a = 0; a < size; ++a) {
        const auto [row, sign] = image[member(next_member++)];
        clique[a] = {row, a < positive_count ? sign : -sign};
        merged_members += rows_in_class[row] > 1;
      }
      if (merged_members > 1) {
        cancel_opposite_members(clique);
        if (!can_be_violated(clique)) continue;
      }
      solver.add(clique, rescale * *multiplier);
    }
  }
}

}  // namespace mcsolve
