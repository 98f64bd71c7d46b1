#include "mcsolve/decimal.hpp"

#include <algorithm>
#include <array>
#include <boost/multiprecision/cpp_int.hpp>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <ostream>
#include <stdexcept>

namespace mcsolve {
namespace {

using BigInteger = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                                 boost::multiprecision::et_off>;

// Any double can be written out in full within these, and they keep every sum short.
constexpr std::size_t kMaxDigits = 1000;
constexpr int kMaxMagnitude = 400;

// The smallest int64 is left to the long form, so that negation never overflows.
constexpr std::int64_t kMaxWord = std::numeric_limits<std::int64_t>::max();
constexpr int kWordDigits = 18;

constexpr auto kPowersOfTen = [] {
  std::array<std::int64_t, kWordDigits + 1> powers{1};
  for (int k = 1; k <= kWordDigits; ++k) powers[k] = 10 * powers[k - 1];
  return powers;
}();

// Sums of doubles ask for the same few powers again and again.
BigInteger power_of_ten(int exponent) {
  static const auto kSmallPowers = [] {
    std::array<BigInteger, 64> powers{1};
    for (std::size_t k = 1; k < powers.size(); ++k) powers[k] = 10 * powers[k - 1];
    return powers;
  }();
  return exponent < std::ssize(kSmallPowers) ? kSmallPowers[exponent]
                                             : pow(BigInteger(10), exponent);
}

bool is_digit(char c) { return c >= '0' && c <= '9'; }

std::string_view take_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && is_digit(text[count])) ++count;
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

bool take(std::string_view& text, char c) {
  if (!text.starts_with(c)) return false;
  text.remove_prefix(1);
  return true;
}

int take_sign(std::string_view& text) {
  if (take(text, '-')) return -1;
  take(text, '+');
  return 1;
}

// A number as it is written: sign · whole.fraction · 10^exponent.
struct Numeral {
  int sign = 1;
  std::string_view whole;
  std::string_view fraction;
  int exponent = 0;

  std::size_t digit_count() const { return whole.size() + fraction.size(); }

  template <typename Integer>
  Integer significand() const {
    Integer value = 0;
    for (const char digit : whole) value = 10 * value + (digit - '0');
    for (const char digit : fraction) value = 10 * value + (digit - '0');
    return sign * value;
  }
};

std::optional<Numeral> split_numeral(std::string_view text) {
  Numeral numeral;
  numeral.sign = take_sign(text);
  numeral.whole = take_digits(text);
  if (take(text, '.')) numeral.fraction = take_digits(text);
  if (numeral.digit_count() == 0 || numeral.digit_count() > kMaxDigits) return std::nullopt;
  if (take(text, 'e') || take(text, 'E')) {
    const int sign = take_sign(text);
    const std::string_view digits = take_digits(text);
    if (digits.empty() || digits.size() > 6) return std::nullopt;
    numeral.exponent = Numeral{sign, digits, {}, 0}.significand<int>();
  }
  if (!text.empty()) return std::nullopt;
  while (numeral.whole.starts_with('0')) numeral.whole.remove_prefix(1);
  while (numeral.fraction.ends_with('0')) numeral.fraction.remove_suffix(1);
  numeral.exponent -= static_cast<int>(numeral.fraction.size());
  while (numeral.whole.empty() && numeral.fraction.starts_with('0')) {
    numeral.fraction.remove_prefix(1);
  }
  return numeral;
}

template <typename Integer>
Integer rounded_quotient(const Integer& dividend, const Integer& divisor) {
  const Integer half = divisor / 2;
  return (dividend < 0 ? dividend - half : dividend + half) / divisor;
}

}  // namespace

struct Decimal::Long {
  BigInteger value;

  // The significand that `number` has when written with this exponent, at most its own.
  static BigInteger of(const Decimal& number, int exponent) {
    BigInteger significand =
        number.is_long_ ? number.significand_.digits->value : number.significand_.word;
    if (exponent == number.exponent_) return significand;
    return significand * power_of_ten(number.exponent_ - exponent);
  }

  static Decimal make(BigInteger significand, int exponent) {
    while (abs(significand) > kMaxWord && significand % 10 == 0) {
      significand /= 10;
      ++exponent;
    }
    if (abs(significand) <= kMaxWord) return {significand.convert_to<std::int64_t>(), exponent};
    Decimal number;
    number.significand_.digits = new Long{std::move(significand)};
    number.exponent_ = exponent;
    number.is_long_ = true;
    return number;
  }

  static Decimal make(__int128_t significand, int exponent) {
    if (significand > kMaxWord || significand < -kMaxWord) {
      return make(BigInteger(significand), exponent);
    }
    return {static_cast<std::int64_t>(significand), exponent};
  }
};

Decimal::Decimal(std::int64_t significand, int exponent) {
  if (significand == 0) return;
  if (significand < -kMaxWord) {
    *this = Long::make(BigInteger(significand), exponent);
    return;
  }
  for (; significand % 10 == 0; significand /= 10) ++exponent;
  significand_.word = significand;
  exponent_ = exponent;
}

Decimal::Decimal(double value) {
  if (!std::isfinite(value)) throw std::invalid_argument("a coefficient is NaN or infinite");
  std::array<char, 32> text{};
  const char* end =
      std::to_chars(text.begin(), text.end(), value, std::chars_format::scientific).ptr;
  *this = parse({text.data(), end}).value();
}

Decimal::Decimal(const Decimal& other)
    : significand_(other.significand_), exponent_(other.exponent_), is_long_(other.is_long_) {
  if (is_long_) significand_.digits = new Long(*other.significand_.digits);
}

Decimal Decimal::from_unsigned(std::uint64_t value) { return Long::make(__int128_t{value}, 0); }

void Decimal::release() noexcept { delete significand_.digits; }

std::optional<Decimal> Decimal::parse(std::string_view text) {
  const std::optional<Numeral> numeral = split_numeral(text);
  if (!numeral) return std::nullopt;
  const int digits = static_cast<int>(numeral->digit_count());
  if (digits == 0) return Decimal();
  const int exponent = numeral->exponent;
  const int magnitude = digits - 1 + exponent;
  if (magnitude < -kMaxMagnitude || magnitude >= kMaxMagnitude) return std::nullopt;
  if (digits <= kWordDigits) return Decimal(numeral->significand<std::int64_t>(), exponent);
  if (digits <= 2 * kWordDigits) return Long::make(numeral->significand<__int128_t>(), exponent);
  return Long::make(numeral->significand<BigInteger>(), exponent);
}

std::string Decimal::to_string() const {
  std::string text =
      is_long_ ? significand_.digits->value.str() : std::to_string(significand_.word);
  if (exponent_ >= 0) return text.append(exponent_, '0');
  const int first_digit = sign() < 0 ? 1 : 0;
  const int whole_digits = static_cast<int>(text.size()) - first_digit + exponent_;
  if (whole_digits < 1) text.insert(first_digit, 1 - whole_digits, '0');
  return text.insert(text.size() + exponent_, 1, '.');
}

double Decimal::to_double() const {
  const std::string text = to_string();
  double value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc()) {
    return value;
  }
  return abs(*this) < 1 ? 0 : sign() * std::numeric_limits<double>::infinity();
}

std::optional<std::int64_t> Decimal::to_integer(int exponent) const {
  if (sign() == 0) return 0;
  const int shift = exponent_ - exponent;
  if (shift > kWordDigits) return std::nullopt;
  if (!is_long_ && shift >= -kWordDigits) {
    const __int128_t word = significand_.word;
    const __int128_t value = shift >= 0 ? word * kPowersOfTen[shift]
                                        : rounded_quotient<__int128_t>(word, kPowersOfTen[-shift]);
    if (value > kMaxWord || value < -kMaxWord) return std::nullopt;
    return static_cast<std::int64_t>(value);
  }
  const BigInteger value = shift >= 0
                               ? Long::of(*this, exponent)
                               : rounded_quotient(Long::of(*this, exponent_), power_of_ten(-shift));
  if (abs(value) > kMaxWord) return std::nullopt;
  return value.convert_to<std::int64_t>();
}

int Decimal::sign() const {
  if (is_long_) return significand_.digits->value.sign();
  return (significand_.word > 0) - (significand_.word < 0);
}

int Decimal::magnitude() const {
  if (is_long_)
    return static_cast<int>(boost::multiprecision::abs(significand_.digits->value).str().size()) -
           1 + exponent_;
  int place = exponent_;
  for (std::int64_t rest = significand_.word / 10; rest != 0; rest /= 10) ++place;
  return place;
}

double ratio(const Decimal& a, const Decimal& b) {
  const Decimal scale(1, -b.magnitude());
  return (a * scale).to_double() / (b * scale).to_double();
}

Decimal Decimal::operator-() const {
  if (is_long_) return Long::make(-significand_.digits->value, exponent_);
  return {-significand_.word, exponent_};
}

Decimal operator+(const Decimal& a, const Decimal& b) {
  const auto [low, high] = std::minmax(a.exponent_, b.exponent_);
  if (a.is_long_ || b.is_long_ || high - low > kWordDigits) {
    return Decimal::Long::make(Decimal::Long::of(a, low) + Decimal::Long::of(b, low), low);
  }
  return Decimal::Long::make(__int128_t{a.significand_.word} * kPowersOfTen[a.exponent_ - low] +
                                 __int128_t{b.significand_.word} * kPowersOfTen[b.exponent_ - low],
                             low);
}

Decimal operator*(const Decimal& a, const Decimal& b) {
  const int exponent = a.exponent_ + b.exponent_;
  if (a.is_long_ || b.is_long_) {
    return Decimal::Long::make(
        Decimal::Long::of(a, a.exponent_) * Decimal::Long::of(b, b.exponent_), exponent);
  }
  return Decimal::Long::make(__int128_t{a.significand_.word} * b.significand_.word, exponent);
}

Decimal floor_quotient(const Decimal& a, const Decimal& b) {
  const int exponent = std::min(a.exponent_, b.exponent_);
  BigInteger quotient;
  BigInteger remainder;
  divide_qr(Decimal::Long::of(a, exponent), Decimal::Long::of(b, exponent), quotient, remainder);
  return Decimal::Long::make(quotient - (remainder.sign() * b.sign() < 0 ? 1 : 0), 0);
}

std::optional<Decimal> exact_quotient(const Decimal& a, const Decimal& b) {
  // A divisor of d digits has fewer than 4d factors 2 or 5, and each costs one place.
  const int last_place = a.exponent_ - b.exponent_ - 4 * (b.magnitude() - b.exponent_ + 1);
  const Decimal unit(1, last_place);
  Decimal quotient = abs(b) == 1 ? a * b : floor_quotient(a, b * unit) * unit;
  if (quotient * b != a) return std::nullopt;
  return quotient;
}

Decimal common_divisor(const Decimal& a, const Decimal& b) {
  const int exponent = std::min(a.exponent_, b.exponent_);
  return Decimal::Long::make(gcd(Decimal::Long::of(a, exponent), Decimal::Long::of(b, exponent)),
                             exponent);
}

bool operator==(const Decimal& a, const Decimal& b) {
  if (a.exponent_ != b.exponent_ || a.is_long_ != b.is_long_) return false;
  return a.is_long_ ? a.significand_.digits->value == b.significand_.digits->value
                    : a.significand_.word == b.significand_.word;
}

std::ostream& operator<<(std::ostream& stream, const Decimal& number) {
  return stream << number.to_string();
}

}  // namespace mcsolve
