// Evaluates a sum of products at thousands of samples at once, exactly.
//
// A block holds a byte for each variable and sample, so one operation on a word evaluates a product
// for eight samples. The results of eight products make a byte for each sample, which picks the sum
// of their coefficients from a table (the method of the Four Russians).
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "mcsolve/problem.hpp"

namespace mcsolve {

class SampleBlock {
 public:
  static constexpr std::size_t kCapacity = 2048;

  // Whether each value of each variable fits a byte, and is all that a product needs to know.
  static bool suits(const Problem& problem);

  // The problem must outlive this.
  SampleBlock(const Problem& problem, std::size_t capacity);

  std::size_t size() const { return size_; }
  void clear() { size_ = 0; }
  // Throws std::invalid_argument if it is no solution of the problem.
  void add(std::span<const VariableValue> solution);

  // A byte for each sample: its bit or its part, or 1 for the spin −1.
  const std::uint64_t* words(std::int32_t variable) const { return &words_[variable * stride_]; }

 private:
  const Problem& problem_;
  std::size_t stride_;
  std::size_t size_ = 0;
  std::vector<std::uint64_t> words_;
};

// An objective or a constraint, in integer multiples of a power of ten.
class ScaledSum {
 public:
  using Integer = __int128_t;

  // These give nothing if 128 bits are too few. The objective is without its constant.
  static std::optional<ScaledSum> of_objective(const Problem& problem);
  static std::optional<ScaledSum> of_constraint(const Problem& problem,
                                                const Constraint& constraint);

  std::vector<Integer> at(const SampleBlock& block) const;
  Decimal decimal_of(Integer sum) const;
  bool is_within_limits(Integer sum) const {
    return lower_.value_or(sum) <= sum && sum <= upper_.value_or(sum);
  }

 private:
  // What turns the bytes of a term's variables into 0 or 1.
  enum class Operation : std::uint8_t { kDiffer, kAnd, kParity };

  struct Summand {
    // Its variables end here in `literals_`.
    std::size_t end;
    Integer coefficient;
  };

  class Builder;

  void mark_term(std::size_t term, const SampleBlock& block, std::vector<std::uint64_t>& scratch,
                 std::vector<std::uint64_t>& picks) const;

  Operation operation_ = Operation::kAnd;
  int exponent_ = 0;
  Integer constant_ = 0;
  // A variable v, or ~v for its complement.
  std::vector<std::int32_t> literals_;
  std::vector<Summand> summands_;
  std::optional<Integer> lower_;
  std::optional<Integer> upper_;
};

}  // namespace mcsolve
