#include "lp/simplex/ratio_test.hpp"

#include <catch2/catch.hpp>

#include "lp/programs.hpp"

namespace mcsolve::lp {
namespace {

ConstraintState at_one(double multiplier) {
  return {0, 1, 1, multiplier, 1, BasisStatus::kAtUpper};
}

TEST_CASE("ratio test flips columns while the slope lasts") {
  // The breakpoints lie at 3, 1 and 2, and each costs 1 of the slope. The last column never blocks.
  const Iterate iterate{at_one(3), at_one(1), at_one(2), at_one(0)};
  const SparseVector<ConstraintIndex> alpha{{0_con, 1}, {1_con, 1}, {2_con, 1}, {3_con, -1}};
  DualRatioTest test;
  CHECK(test.choose(iterate, alpha, 1, 0, 1e-9).index == 1);
  CHECK(test.flips().empty());
  CHECK(test.choose(iterate, alpha, 1, 2.5, 1e-9).index == 0);
  CHECK(std::vector(test.flips().begin(), test.flips().end()) == std::vector{1_con, 2_con});
  CHECK(test.choose(iterate, alpha, 1, 3.5, 1e-9).index == kNoConstraint);
  CHECK(test.choose(iterate, alpha, -1, 0.5, 1e-9).index == 3);
}

// With a scan for each breakpoint, this would take minutes.
TEST_CASE("ratio test flips all but a few columns of a long row") {
  constexpr int kCount = 300'000;
  Iterate iterate;
  SparseVector<ConstraintIndex> alpha;
  for (ConstraintIndex k(0); k < kCount; ++k) {
    iterate.push_back(at_one(kCount - k));
    alpha.push_back({k, 1});
  }
  DualRatioTest test;
  CHECK(test.choose(iterate, alpha, 1, kCount - 5.5, 1e-9).index == 5);
  CHECK(test.flips().size() == kCount - 6);
}

TEST_CASE("ratio test stops at a row and passes a fixed column") {
  Iterate iterate{at_one(1), at_one(2), at_one(3)};
  iterate[0_con].lower = 1;
  iterate[1_con].lower = -kInfinity;
  DualRatioTest test;
  CHECK(test.choose(iterate, SparseVector<ConstraintIndex>{{0_con, 1}, {1_con, 1}, {2_con, 1}}, 1,
                    100, 1e-9)
            .index == 1);
  CHECK(test.flips().empty());
}

TEST_CASE("ratio test prefers a large pivot within the tolerance") {
  const Iterate iterate{at_one(0), at_one(1e-7)};
  const SparseVector<ConstraintIndex> alpha{{0_con, 1e-4}, {1_con, 1}};
  DualRatioTest test;
  CHECK(test.choose(iterate, alpha, 1, 0, 1e-9).index == 1);
  CHECK(test.choose(iterate, alpha, 1, 0, 1e-13).index == 0);
}

TEST_CASE("primal ratio test finds the first bound in the way") {
  const Iterate iterate{{0, 1, 0.5}, {0, 1, 0.2}};
  const SparseVector<ConstraintIndex> changes{{0_con, 1}, {1_con, 1}};
  CHECK(primal_ratio_test(iterate, changes, 1, kInfinity).index == 0);
  CHECK(primal_ratio_test(iterate, changes, -1, kInfinity).index == 1);
  CHECK(primal_ratio_test(iterate, changes, 1, 0.4).index == kNoConstraint);
}

}  // namespace
}  // namespace mcsolve::lp
