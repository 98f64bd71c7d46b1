#include "mcsolve/decimal.hpp"

#include <catch2/catch.hpp>
#include <cmath>
#include <limits>

#include "base/random.hpp"

namespace mcsolve {
namespace {

Decimal number(const std::string& text) { return Decimal::parse(text).value(); }

std::string digits_of(__int128_t value) {
  if (value < 0) return "-" + digits_of(-value);
  return (value >= 10 ? digits_of(value / 10) : "") + static_cast<char>('0' + value % 10);
}

TEST_CASE("decimal: text is read exactly and printed plainly") {
  const auto [text, plain] = GENERATE(table<std::string, std::string>({
      {"0", "0"},
      {"-0.000", "0"},
      {"0e999", "0"},
      {"007", "7"},
      {"5.", "5"},
      {".0005", "0.0005"},
      {"+2.5E-3", "0.0025"},
      {"-12.50", "-12.5"},
      {"1.2e5", "120000"},
      {"100.001", "100.001"},
      {"9.999999999999999999e+00", "9.999999999999999999"},
      {"-9223372036854775808", "-9223372036854775808"},
      {"-0.1000000000000000055511151231257827021181583404541015625",
       "-0.1000000000000000055511151231257827021181583404541015625"},
  }));
  CHECK(number(text).to_string() == plain);
  CHECK(number(text) == number(plain));
}

TEST_CASE("decimal: other text is no number") {
  for (const char* text : {"", "-", ".", "e5", "1e", "1e+", "1.2.3", "1,5", " 1", "0x10", "nan",
                           "inf", "--1", "1e400", "1e-401", "1e99999999999"}) {
    CHECK_FALSE(Decimal::parse(text));
  }
  CHECK_FALSE(Decimal::parse("0." + std::string(1000, '1')));
}

TEST_CASE("decimal: doubles take their shortest form and come back unchanged") {
  CHECK(Decimal(0.1) + Decimal(0.2) == Decimal(0.3));
  CHECK(Decimal(1e23) == Decimal(1, 23));
  CHECK_THROWS_AS(Decimal(std::nan("")), std::invalid_argument);
  CHECK(Decimal(-1, 350).to_double() == -std::numeric_limits<double>::infinity());
  CHECK(Decimal(1, -350).to_double() == 0);
  Random random(1);
  for (int k = 0; k < 2000; ++k) {
    const double value = std::ldexp(random.uniform() - 0.5, random.below(2000) - 1000);
    REQUIRE(Decimal(value).to_double() == value);
  }
}

TEST_CASE("decimal: the extreme integers are exact") {
  CHECK(Decimal(std::numeric_limits<std::uint64_t>::max()).to_string() == "18446744073709551615");
  CHECK((-Decimal(std::numeric_limits<std::int64_t>::min())).to_string() == "9223372036854775808");
}

TEST_CASE("decimal: arithmetic agrees with 128-bit integers") {
  Random random(2);
  const auto draw = [&] { return static_cast<std::int64_t>(random.next()) >> random.below(64); };
  for (int k = 0; k < 3000; ++k) {
    const __int128_t a = draw();
    const __int128_t b = draw();
    const Decimal x(static_cast<std::int64_t>(a), -2);
    const Decimal y(static_cast<std::int64_t>(b), -5);
    REQUIRE(x + y == number(digits_of(1000 * a + b) + "e-5"));
    REQUIRE(x - y == number(digits_of(1000 * a - b) + "e-5"));
    REQUIRE(x * y == number(digits_of(a * b) + "e-7"));
    REQUIRE((x < y) == (1000 * a < b));
  }
}

TEST_CASE("decimal: far apart numbers lose nothing") {
  const Decimal huge(3, 300);
  const Decimal tiny(7, -300);
  CHECK(huge + tiny > huge);
  CHECK(huge + tiny - huge == tiny);
}

TEST_CASE("decimal: rounding to a grid") {
  CHECK(number("2.5").to_integer() == 3);
  CHECK(number("-2.5").to_integer() == -3);
  CHECK(number("2.449").to_integer(-1) == 24);
  CHECK(number("1e-30").to_integer() == 0);
  CHECK(number("0.12345678901234567890123456789").to_integer(-5) == 12346);
  CHECK(number("9e18").to_integer() == 9'000'000'000'000'000'000);
  CHECK_FALSE(number("9.3e18").to_integer());
  CHECK_FALSE(number("1").to_integer(-19));
}

}  // namespace
}  // namespace mcsolve
