#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace mcsolve {

/// An exact decimal number, significand × 10^exponent. Arithmetic never rounds or overflows.
class Decimal {
 public:
  Decimal() = default;

  template <std::integral Integer>
  Decimal(Integer value)
      : Decimal(value > 0 ? from_unsigned(static_cast<std::uint64_t>(value))
                          : Decimal(static_cast<std::int64_t>(value), 0)) {
    static_assert(sizeof(Integer) <= sizeof(std::int64_t), "pass wider integers as text");
  }

  /// The shortest decimal that reads back as `value`, so 0.1 is one tenth.
  /// Throws std::invalid_argument for NaN and infinity.
  Decimal(double value);

  Decimal(std::int64_t significand, int exponent);

  /// Reads "12", "-0.5", ".5" or "+2.5E-3", in any locale. Gives nothing for other text, for more
  /// than 1,000 digits, and for a magnitude outside 1e-400 to 1e400.
  static std::optional<Decimal> parse(std::string_view text);

  Decimal(const Decimal& other);
  Decimal(Decimal&& other) noexcept { swap(other); }
  Decimal& operator=(Decimal other) noexcept {
    swap(other);
    return *this;
  }
  ~Decimal() {
    if (is_long_) release();
  }

  /// Every digit and no exponent, such as "-0.0035": a valid JSON number.
  std::string to_string() const;
  /// The nearest double.
  double to_double() const;
  /// The integer nearest to this / 10^exponent, halves away from zero, if it fits.
  std::optional<std::int64_t> to_integer(int exponent = 0) const;

  /// -1, 0 or 1.
  int sign() const;
  /// The place of the last digit that is not zero: 2 for 1500, -3 for 0.125, and 0 for 0.
  int exponent() const { return exponent_; }

  /// The place of the first digit: 3 for 1500, -1 for 0.125, and 0 for 0.
  int magnitude() const;

  Decimal operator-() const;
  Decimal& operator+=(const Decimal& other) { return *this = *this + other; }
  Decimal& operator-=(const Decimal& other) { return *this = *this - other; }
  friend Decimal operator+(const Decimal& a, const Decimal& b);
  friend Decimal operator-(const Decimal& a, const Decimal& b) { return a + -b; }
  friend Decimal operator*(const Decimal& a, const Decimal& b);
  /// ⌊a / b⌋ for b ≠ 0.
  friend Decimal floor_quotient(const Decimal& a, const Decimal& b);
  /// a / b for b ≠ 0, if its digits end.
  friend std::optional<Decimal> exact_quotient(const Decimal& a, const Decimal& b);
  /// The largest number of which both are whole multiples; 0 if both are 0.
  friend Decimal common_divisor(const Decimal& a, const Decimal& b);
  friend Decimal abs(const Decimal& a) { return a.sign() < 0 ? -a : a; }
  friend bool operator==(const Decimal& a, const Decimal& b);
  friend std::strong_ordering operator<=>(const Decimal& a, const Decimal& b) {
    return (a - b).sign() <=> 0;
  }
  friend std::ostream& operator<<(std::ostream& stream, const Decimal& number);

 private:
  struct Long;

  static Decimal from_unsigned(std::uint64_t value);
  void release() noexcept;
  void swap(Decimal& other) noexcept {
    std::swap(significand_, other.significand_);
    std::swap(exponent_, other.exponent_);
    std::swap(is_long_, other.is_long_);
  }

  // The significand is no multiple of ten, and is on the heap only if 64 bits cannot hold it.
  union Significand {
    std::int64_t word;
    Long* digits;
  } significand_{0};
  std::int32_t exponent_ = 0;
  bool is_long_ = false;
};

/// a / b to a double's precision, even where a and b lie outside a double's range.
double ratio(const Decimal& a, const Decimal& b);

}  // namespace mcsolve
