#include "model/builder.hpp"

#include <catch2/catch.hpp>

namespace mcsolve {
namespace {

TEST_CASE("builder: a pair from both ends counts once only if all pairs are so") {
  std::vector<Term> mirrored{
      {0, 1, 2}, {1, 0, 2}, {2, 1, 0.3}, {1, 2, 0.30000000000000004}, {0, 2, 0}};
  std::vector<Term> uneven = mirrored;
  uneven.back().coefficient = 5;

  const Repeats once = resolve_repeats(mirrored, Duplicates::kAuto, Mirrored::kCountOnce);
  CHECK((once.count == 2 && once.are_counted_once && once.have_means));
  REQUIRE(mirrored.size() == 3);
  CHECK(mirrored[1].coefficient == Decimal(30000000000000002, -17));

  const Repeats summed = resolve_repeats(uneven, Duplicates::kAuto, Mirrored::kCountOnce);
  CHECK((uneven.size() == 5 && !summed.are_counted_once));
  CHECK(summed.summed_mirror_image.value().coefficient == 2);
}

TEST_CASE("builder: loops go, and a pair with two weights cannot count once") {
  std::vector<Term> terms{{0, 0, 0}, {1, 1, 4}, {0, 1, 1}, {1, 0, 2}};
  CHECK(drop_loops(terms) == 1);
  CHECK(terms.size() == 2);
  CHECK_THROWS_AS(resolve_repeats(terms, Duplicates::kOnce, Mirrored::kSum), ConflictingRepeat);
}

}  // namespace
}  // namespace mcsolve
