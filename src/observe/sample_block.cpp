#include "observe/sample_block.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

namespace mcsolve {
namespace {

constexpr std::size_t kBytesInWord = sizeof(std::uint64_t);
constexpr std::uint64_t kOneInEachByte = 0x0101010101010101;
// Two parts below this differ in seven bits at most, so that adding 127 carries into no other byte.
constexpr int kMaxPartsInByte = 128;

// A sum below 10^36 splits into two words of 18 digits.
constexpr int kDigitsInWord = 18;
constexpr std::int64_t kWordBase = 1'000'000'000'000'000'000;
constexpr ScaledSum::Integer kMaxScaledSum = ScaledSum::Integer{kWordBase} * kWordBase;

std::size_t words_for(std::size_t bytes) { return (bytes + kBytesInWord - 1) / kBytesInWord; }

}  // namespace

bool SampleBlock::suits(const Problem& problem) {
  return problem.domains().empty() && problem.parts() <= kMaxPartsInByte &&
         !problem.has_balanced_parts();
}

// A stride of a power of two would put all variables in the same few sets of the cache.
SampleBlock::SampleBlock(const Problem& problem, std::size_t capacity)
    : problem_(problem),
      stride_(words_for(capacity) + (capacity == kCapacity ? kBytesInWord : 0)),
      words_(stride_ * problem.variable_count()) {}

void SampleBlock::add(std::span<const VariableValue> solution) {
  if (std::ssize(solution) != problem_.variable_count()) problem_.evaluate(solution);
  auto* const bytes = reinterpret_cast<unsigned char*>(words_.data());
  const std::size_t stride = stride_ * kBytesInWord;
  const auto parts = static_cast<std::uint32_t>(problem_.parts());
  const bool has_spins = problem_.kind() == Kind::kIsing;
  bool is_valid = true;
  std::size_t place = size_++;
  for (const VariableValue value : solution) {
    const auto word = static_cast<std::uint32_t>(value);
    is_valid &= has_spins ? ((word + 1) & ~2U) == 0 : word < parts;
    bytes[place] = has_spins ? word >> 31 : word;
    place += stride;
  }
  // This throws, and names the value.
  if (!is_valid) problem_.evaluate(solution);
}

class ScaledSum::Builder {
 public:
  explicit Builder(Operation operation) { sum_.operation_ = operation; }

  void add(const Decimal& coefficient, std::span<const std::int32_t> variables,
           std::span<const std::int32_t> complemented = {}) {
    // 1 − s is no function of parities alone.
    fits_ &= complemented.empty() || sum_.operation_ == Operation::kAnd;
    sum_.literals_.insert(sum_.literals_.end(), variables.begin(), variables.end());
    for (const std::int32_t variable : complemented) sum_.literals_.push_back(~variable);
    sum_.summands_.push_back({sum_.literals_.size(), 0});
    coefficients_.push_back(&coefficient);
  }

  void add(std::span<const Monomial> products) {
    for (const Monomial& each : products) add(each.coefficient, each.variables, each.complemented);
  }

  std::optional<ScaledSum> finish(const std::optional<Decimal>& lower = {},
                                  const std::optional<Decimal>& upper = {}) && {
    int& exponent = sum_.exponent_ = std::numeric_limits<int>::max();
    for (const Decimal* each : coefficients_) exponent = std::min(exponent, each->exponent());
    exponent = std::min(
        {exponent, lower ? lower->exponent() : exponent, upper ? upper->exponent() : exponent});
    if (lower) sum_.lower_ = scaled(*lower);
    if (upper) sum_.upper_ = scaled(*upper);
    for (std::size_t k = 0; k < coefficients_.size() && fits_; ++k) {
      const Integer coefficient = scaled(*coefficients_[k]);
      // A product of spins is 1 − 2·parity.
      const bool has_spins = sum_.operation_ == Operation::kParity;
      sum_.constant_ += has_spins ? coefficient : 0;
      sum_.summands_[k].coefficient = has_spins ? -2 * coefficient : coefficient;
    }
    return fits_ ? std::optional(std::move(sum_)) : std::nullopt;
  }

 private:
  Integer scaled(const Decimal& number) {
    const std::optional<std::int64_t> significand = number.to_integer(number.exponent());
    fits_ &= significand && number.magnitude() - sum_.exponent_ < 2 * kDigitsInWord;
    if (!fits_) return 0;
    Integer value = *significand;
    for (int place = sum_.exponent_; place < number.exponent(); ++place) value *= 10;
    total_ += value < 0 ? -value : value;
    fits_ = total_ < kMaxScaledSum;
    return value;
  }

  ScaledSum sum_;
  std::vector<const Decimal*> coefficients_;
  Integer total_ = 0;
  bool fits_ = true;
};

std::optional<ScaledSum> ScaledSum::of_objective(const Problem& problem) {
  Builder builder(problem.kind() == Kind::kMaxCut ? Operation::kDiffer
                  : problem.kind() == Kind::kQubo ? Operation::kAnd
                                                  : Operation::kParity);
  for (const auto& [i, j, coefficient] : problem.terms()) {
    const std::array pair{i, j};
    builder.add(coefficient, std::span(pair).first(i == j ? 1 : 2));
  }
  builder.add(problem.products());
  return std::move(builder).finish();
}

std::optional<ScaledSum> ScaledSum::of_constraint(const Problem& problem,
                                                  const Constraint& constraint) {
  Builder builder(problem.kind() == Kind::kIsing ? Operation::kParity : Operation::kAnd);
  for (const auto& [variable, coefficient] : constraint.terms) {
    builder.add(coefficient, std::span(&variable, 1));
  }
  builder.add(constraint.products);
  return std::move(builder).finish(constraint.lower, constraint.upper);
}

// Shifts each byte of `picks` by one bit, and puts the term's value at that sample in the lowest.
void ScaledSum::mark_term(std::size_t term, const SampleBlock& block,
                          std::vector<std::uint64_t>& scratch,
                          std::vector<std::uint64_t>& picks) const {
  const std::size_t begin = term == 0 ? 0 : summands_[term - 1].end;
  const std::size_t count = picks.size();
  std::uint64_t* const pick = picks.data();
  if (operation_ == Operation::kDiffer) {
    const std::uint64_t* const u = block.words(literals_[begin]);
    const std::uint64_t* const v = block.words(literals_[begin + 1]);
    for (std::size_t w = 0; w < count; ++w) {
      pick[w] = 2 * pick[w] + (((u[w] ^ v[w]) + 0x7F * kOneInEachByte) >> 7 & kOneInEachByte);
    }
    return;
  }
  scratch.assign(count, operation_ == Operation::kAnd ? kOneInEachByte : 0);
  std::uint64_t* const value = scratch.data();
  for (std::size_t k = begin; k < summands_[term].end; ++k) {
    const std::int32_t literal = literals_[k];
    const std::uint64_t* const x = block.words(literal < 0 ? ~literal : literal);
    const std::uint64_t flip = literal < 0 ? kOneInEachByte : 0;
    if (operation_ == Operation::kAnd) {
      for (std::size_t w = 0; w < count; ++w) value[w] &= x[w] ^ flip;
    } else {
      for (std::size_t w = 0; w < count; ++w) value[w] ^= x[w];
    }
  }
  for (std::size_t w = 0; w < count; ++w) pick[w] = 2 * pick[w] + value[w];
}

std::vector<ScaledSum::Integer> ScaledSum::at(const SampleBlock& block) const {
  // A table has no more entries than there are samples to look them up.
  std::size_t group = 1;
  while (group < 8 && std::size_t{2} << group <= block.size()) ++group;
  std::vector<Integer> sums(block.size(), constant_);
  std::vector<std::uint64_t> scratch;
  std::vector<std::uint64_t> picks;
  std::vector<Integer> table(std::size_t{1} << group);
  for (std::size_t first = 0; first < summands_.size(); first += group) {
    picks.assign(words_for(block.size()), 0);
    const std::size_t end = std::min(first + group, summands_.size());
    for (std::size_t term = first; term < end; ++term) mark_term(term, block, scratch, picks);
    for (std::size_t term = end, filled = 1; term-- > first; filled *= 2) {
      for (std::size_t k = 0; k < filled; ++k) {
        table[filled + k] = table[k] + summands_[term].coefficient;
      }
    }
    const auto* pick = reinterpret_cast<const unsigned char*>(picks.data());
    for (Integer& sum : sums) sum += table[*pick++];
  }
  return sums;
}

Decimal ScaledSum::decimal_of(Integer sum) const {
  if (-kWordBase < sum && sum < kWordBase) return {static_cast<std::int64_t>(sum), exponent_};
  return Decimal(static_cast<std::int64_t>(sum / kWordBase), exponent_ + kDigitsInWord) +
         Decimal(static_cast<std::int64_t>(sum % kWordBase), exponent_);
}

}  // namespace mcsolve
