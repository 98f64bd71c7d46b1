// The shortest vector in the convex hull of a few points, kept up to date as points are added
// (Wolfe 1976). The points with a positive weight are the *corral*: the shortest vector of their
// affine hull lies within their convex hull. Those that lose their weight are forgotten.
#pragma once

#include <array>
#include <span>
#include <vector>

namespace mcsolve {

class MinimumNormPoint {
 public:
  static constexpr int kCapacity = 63;

  struct Member {
    // Under kCapacity. It is the point's for as long as that is in the corral; the first has 0.
    int slot;
    double weight;
  };

  void start_at(std::span<const double> point);
  int size() const { return static_cast<int>(corral_.size()); }

  // Returns the point's slot; or −1, without a change, if it is in the corral's affine hull as far
  // as a double can tell. The corral must be under its capacity.
  int add(std::span<const double> point);

  std::span<const double> shortest() const { return shortest_; }
  // The weights sum to 1.
  std::span<const Member> corral() const { return corral_; }

 private:
  using Numbers = std::array<double, kCapacity>;

  bool factorise_from(int first);
  Numbers affine_weights() const;
  bool move_towards(const Numbers& weights);

  // By slot.
  std::array<std::vector<double>, kCapacity> points_;
  std::vector<double> shortest_;
  std::vector<Member> corral_;
  // By slot: the inner products, each plus `lift_`. That amounts to one more coordinate, which
  // makes affinely independent points linearly independent.
  std::array<Numbers, kCapacity> gram_;
  double lift_ = 0;
  // The Cholesky factor of the corral's part of that matrix, with its diagonal inverted.
  std::array<Numbers, kCapacity> factor_;
};

}  // namespace mcsolve
