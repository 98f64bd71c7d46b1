#include "lp/sparse/accumulator.hpp"

#include <catch2/catch.hpp>
#include <map>

#include "base/random.hpp"
#include "lp/sparse/sparse_vector.hpp"

namespace mcsolve::lp {
namespace {

TEST_CASE("accumulator drains in order what was added, also during the drain") {
  Random random(1);
  Accumulator sum;
  // Beyond 32,768 entries the bitmap has a second level.
  for (const int dimension : {1, 64, 65, 3000, 100'000, 700, 40'000}) {
    for (const int variant : {0, 1, 2, 3}) {
      const bool upwards = variant % 2 == 0;
      sum.start(dimension, variant >= 2);
      std::map<int, double> expected;
      const auto add = [&](int index) {
        sum.add(SparseVector<int>{{index, 1.5}}, 2);
        expected[index] += 3;
      };
      for (int i = 0; i < 20; ++i) add(random.below(dimension));
      const auto visit = [&](int index, double value) {
        if (value == 0) return;
        REQUIRE(!expected.empty());
        const auto next = upwards ? expected.begin() : std::prev(expected.end());
        REQUIRE((next->first == index && next->second == value));
        expected.erase(next);
        const int remaining = upwards ? dimension - 1 - index : index;
        if (remaining > 0 && random.coin())
          add(index + (upwards ? 1 : -1) * (1 + random.below(remaining)));
      };
      upwards ? sum.drain_upwards(visit) : sum.drain_downwards(visit);
      CHECK(expected.empty());
    }
  }
}

}  // namespace
}  // namespace mcsolve::lp
