#include "lp/simplex/pricing_tree.hpp"

#include <algorithm>
#include <catch2/catch.hpp>

#include "base/random.hpp"

namespace mcsolve::lp {
namespace {

TEST_CASE("pricing tree equals a scan of all scores") {
  Random random(1);
  for (const int size : {1, 16, 17, 256, 300, 4100}) {
    PricingTree tree;
    tree.reset(size);
    std::vector<float> scores(size);
    for (int step = 0; step < 500; ++step) {
      const auto best = std::ranges::max_element(scores);
      const int position = static_cast<int>(best - scores.begin());
      REQUIRE(tree.best() == (*best > 0 ? position : PricingTree::kNone));
      const int item = random.below(3) == 0 ? position : random.below(size);
      tree.set(item, scores[item] = static_cast<float>(random.below(6)));
    }
  }
}

}  // namespace
}  // namespace mcsolve::lp
