#include "model/reformulation/quadratisation.hpp"

#include <algorithm>
#include <queue>
#include <unordered_map>
#include <utility>

namespace mcsolve {
namespace {

constexpr Work kWorkPerPair = 80;

class Quadratisation {
 public:
  Quadratisation(std::span<PolynomialModel::Row> rows, PolynomialModel& model)
      : rows_(rows), model_(model) {
    double pair_count = 0;
    for (int row = 0; row < std::ssize(rows); ++row) {
      std::erase_if(rows[row].sum, [&](const auto& term) {
        if (term.first.size() <= 2) return false;
        pair_count += static_cast<double>(term.first.size() * term.first.size());
        terms_.push_back({row, term.first, term.second});
        return true;
      });
    }
    model.reserve(pair_count / 16);
    for (std::size_t index = 0; index < terms_.size(); ++index) {
      const Factors& factors = terms_[index].factors;
      for (std::size_t k = 1; k < factors.size(); ++k) enter(index, factors[k], k);
    }
  }

  std::vector<ProductVertex> run(std::int32_t count) {
    std::vector<ProductVertex> products;
    for (queue_new_pairs(); !queue_.empty(); queue_new_pairs()) {
      const auto [stated, complement] = queue_.top();
      queue_.pop();
      const Key key = ~complement;
      // Counts only fall, so one that still holds is the greatest.
      if (const int current = pairs_[key].count; current == stated) {
        products.push_back(replace(key, count++));
      } else if (current > 0) {
        queue_.emplace(current, complement);
      }
    }
    for (const auto& [row, factors, coefficient] : terms_)
      add_term(rows_[row].sum, factors, coefficient);
    return products;
  }

 private:
  using Key = std::uint64_t;

  // NOLINTNEXTLINE(bugprone-exception-escape): a small_vector moves without allocating.
  struct HigherTerm {
    int row;
    Factors factors;
    Decimal coefficient;
  };

  // NOLINTNEXTLINE(bugprone-exception-escape): a small_vector moves without allocating.
  struct PairUse {
    // Of the terms that have the pair now, and all that ever had it.
    int count = 0;
    boost::container::small_vector<std::uint32_t, 2> terms;
  };

  static Key key_of(std::int32_t u, std::int32_t v) {
    return static_cast<Key>(std::min(u, v)) << 32 | static_cast<Key>(std::max(u, v));
  }

  // The pairs of `last` with the term's first factors.
  void enter(std::size_t index, std::int32_t last, std::size_t others) {
    for (std::size_t k = 0; k < others; ++k) {
      const Key key = key_of(terms_[index].factors[k], last);
      PairUse& use = pairs_[key];
      if (use.count++ == 0) new_pairs_.push_back(key);
      use.terms.push_back(static_cast<std::uint32_t>(index));
    }
    model_.charge(3 * kWorkPerPair * static_cast<Work>(others));
  }

  void queue_new_pairs() {
    for (const Key key : std::exchange(new_pairs_, {})) queue_.emplace(pairs_[key].count, ~key);
  }

  ProductVertex replace(Key key, std::int32_t product) {
    const auto first = static_cast<std::int32_t>(key >> 32);
    const auto second = static_cast<std::int32_t>(key & 0xffffffff);
    Decimal gains;
    Decimal losses;
    for (const std::uint32_t index : std::exchange(pairs_[key], {}).terms) {
      auto& [row, factors, coefficient] = terms_[index];
      if (factors.size() <= 2 || !std::ranges::binary_search(factors, first) ||
          !std::ranges::binary_search(factors, second))
        continue;
      for (const std::int32_t v : {first, second}) factors.erase(std::ranges::find(factors, v));
      for (const std::int32_t other : factors) {
        --pairs_[key_of(first, other)].count;
        --pairs_[key_of(second, other)].count;
      }
      factors.push_back(product);
      if (factors.size() > 2) enter(index, product, factors.size() - 1);
      if (row == PolynomialModel::kObjective)
        (coefficient > 0 ? gains : losses) += abs(coefficient);
    }
    return {first, second, std::max(gains, losses)};
  }

  std::span<PolynomialModel::Row> rows_;
  PolynomialModel& model_;
  std::vector<HigherTerm> terms_;
  std::unordered_map<Key, PairUse> pairs_;
  std::vector<Key> new_pairs_;
  // The count, and the key's complement so that the first pair wins a tie.
  std::priority_queue<std::pair<int, Key>> queue_;
};

}  // namespace

std::vector<ProductVertex> quadratise(std::span<PolynomialModel::Row> rows, std::int32_t count,
                                      PolynomialModel& model) {
  return Quadratisation(rows, model).run(count);
}

}  // namespace mcsolve
