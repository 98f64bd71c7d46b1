// The terms of cliques in 16-bit fixed point; see kernels.hpp.
#pragma once

#include "sdp/kernels/short_rows.hpp"

namespace mcsolve::sdp {
namespace {

// Each of three passes takes so many cliques, so that the long wait for their multipliers is
// shared.
constexpr int kCliquesInPass = 64;

// An entry of a clique's sum u wraps round only if it is over 4, and then |u| is still at least 1.
template <int kRank, int kSize, int kPositive>
[[gnu::noinline]] void add_up_members(const std::int32_t* members, int count,
                                      RowLayout<kRank> factor, RowLayout<kRank> sums,
                                      Unsigneds* squares) {
  for (int c = 0; c < count; ++c, members += kSize) {
    ShortRow<kRank> sum;
    sum.beside(factor, members[0], [](auto& own, auto row) { own = row; });
#pragma GCC unroll 8
    for (int a = 1; a < kSize; ++a) {
      sum.beside(factor, members[a], [a](auto& own, auto row) {
        own = a < kPositive ? wrapped_sum(own, row) : wrapped_difference(own, row);
      });
    }
    Unsigneds square = {};
    sum.beside(sums, c, [&](auto own, auto& row) {
      square += Unsigneds(pair_products(own, own));
      row = own;
    });
    squares[c] = square;
  }
}

// Each multiplier stands twice in its 32 bits.
template <int kRank, int kSize, int kPositive>
[[gnu::noinline]] void push_members(const std::int32_t* members, int count, RowLayout<kRank> sums,
                                    const std::int32_t* multipliers, RowLayout<kRank> gradient) {
  for (int c = 0; c < count; ++c, members += kSize) {
    const Ints multiplier = Ints{} + multipliers[c];
    ShortRow<kRank> push;
    push.beside(sums, c, [&]<typename Register>(Register& own, Register sum) {
      __builtin_memcpy(&own, &multiplier, sizeof own);
      own = rounded_product(sum, own);
    });
#pragma GCC unroll 8
    for (int a = 0; a < kSize; ++a) {
      push.beside(gradient, members[a], [a](auto own, auto& row) {
        row = a < kPositive ? saturated_difference(row, own) : saturated_sum(row, own);
      });
    }
  }
}

template <int kRank>
struct CliquePasses {
  decltype(&add_up_members<kRank, 3, 2>) add_up;
  decltype(&push_members<kRank, 3, 2>) push;
};

template <int kRank, int kSize = 3, int kPositive = 2>
CliquePasses<kRank> passes_for(const CliqueBatch& batch) {
  if constexpr (kPositive < kSize) {
    if (batch.size > kSize || batch.positive_count > kPositive)
      return passes_for<kRank, kSize, kPositive + 1>(batch);
  } else if constexpr (kSize < kMaxCliqueSize) {
    if (batch.size > kSize) return passes_for<kRank, kSize + 2, kSize / 2 + 2>(batch);
  }
  return {add_up_members<kRank, kSize, kPositive>, push_members<kRank, kSize, kPositive>};
}

template <int kRank>
double add_fixed_point_terms(const CliqueBatch& cliques, ShortRows factor, float range,
                             ShortRows part) {
  const CliqueBatch batch = cliques;
  const auto [add_up, push] = passes_for<kRank>(batch);
  const Floats largest = Floats{} + range * kMaxMultiplierPerRange;
  const float steps_per_multiplier = 0x1p30F / kFixedPointOne / range;
  alignas(Ints) std::int16_t sum_cells[kCliquesInPass * kRank];
  const RowLayout<kRank> sums({sum_cells, kCliquesInPass});
  // |u|² is at most 49, which needs all 32 bits.
  Unsigneds squares[kCliquesInPass];
  Ints multiplier_pairs[kCliquesInPass / kLanes];
  Floats value = {};
  for (int first = 0; first < batch.count; first += kCliquesInPass) {
    const int count = batch.count - first < kCliquesInPass ? batch.count - first : kCliquesInPass;
    const std::int32_t* const members = batch.members + first * batch.size;
    add_up(members, count, RowLayout<kRank>(factor), sums, squares);
    // The padding has λ = 0, and must keep it.
    for (int c = count; c % kLanes != 0; ++c) squares[c] = Unsigneds{} + (1 << 26);

    for (int c = 0; c < count; c += kLanes) {
      const Floats slack = __builtin_convertvector(sums_of(squares + c), Floats) *
                               (0.5F / kFixedPointOne / kFixedPointOne) -
                           0.5F;
      const Floats multipliers = *lanes(batch.multipliers + first + c);
      const Floats rhos = *lanes(batch.rhos + first + c);
      const Floats pushed = larger(multipliers - rhos * slack, Floats{});
      const Floats trial = pushed < largest ? pushed : largest;
      *lanes(batch.trial_multipliers + first + c) = trial;
      // This is (λ'² − λ²)/2ρ unless λ' was capped, and then it goes on in a straight line.
      const Floats change = trial - multipliers;
      value -= trial * slack + change * change / (2 * rhos);
      const Ints steps = nearest_integers(trial * steps_per_multiplier);
      multiplier_pairs[c / kLanes] = paired(steps, steps);
    }
    push(members, count, sums, reinterpret_cast<const std::int32_t*>(multiplier_pairs),
         RowLayout<kRank>(part));
  }
  return sum_of(value);
}

template <int kRank>
double add_fixed_point_gradient(ShortRows part, float range, ShortRows factor, int first, int count,
                                float* gradient) {
  const RowLayout<kRank> pushes(part);
  const RowLayout<kRank> rows(factor);
  const float unit = range * 0x1p-15F;
  // A float cannot add up many more rows.
  constexpr int kRowsPerSum = 32;
  double total = 0;
  for (const int end = first + count; first < end;) {
    Floats dot = {};
    for (int left = kRowsPerSum; left > 0 && first < end; --left, ++first) {
      Floats* const sum = lanes(gradient + first * std::ptrdiff_t{kRank});
      for (int w = 0; w < kRank / kLanes; ++w)
        sum[w] += unit * __builtin_convertvector(widened(*pushes.columns(first, w)), Floats);
      ShortRow<kRank> push;
      push.beside(pushes, first, [](auto& own, auto& row) {
        own = row;
        row ^= row;
      });
      dot += __builtin_convertvector(push.products_with(rows, first), Floats);
    }
    total += sum_of(dot);
  }
  return total * unit / kFixedPointOne;
}

}  // namespace
}  // namespace mcsolve::sdp
