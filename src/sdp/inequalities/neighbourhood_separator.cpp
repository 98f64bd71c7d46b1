#include "sdp/inequalities/neighbourhood_separator.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <utility>

namespace mcsolve::sdp {
namespace {

constexpr int kOutside = -1;
constexpr int kInFrontier = -2;

// Of a vertex with more neighbours, only so many in a row are looked at.
constexpr int kMaxScannedNeighbours = 32;
constexpr Work kWorkPerClique = 10;

}  // namespace

void NeighbourhoodSeparator::search_one(const Kernels& kernels, const Vectors& factor,
                                        const Objective& objective, CliqueLimits limits,
                                        Random& random, FoundCliques& found) {
  grow_around(random.below(objective.size()), factor, objective, random);
  copy_neighbourhood(factor);
  separator_.load(kernels, factor_, static_cast<int>(vertices_.size()), edges_, *meter_);
  const auto earlier_triangles = found.triangles.size();
  const auto earlier_larger = found.larger.size();
  separator_.find_both(pool_, random, limits, found);
  for (const std::span<ViolatedClique> added :
       {std::span(found.triangles).subspan(earlier_triangles),
        std::span(found.larger).subspan(earlier_larger)}) {
    for (ViolatedClique& violated : added) {
      for (Member& member : violated.clique) member.vertex = vertices_[member.vertex];
    }
  }
  for (const int v : vertices_) place_[v] = kOutside;
}

void NeighbourhoodSeparator::load(const CliquePool& pool, int size, WorkMeter& meter) {
  meter_ = &meter;
  place_.assign(size, kOutside);
  cliques_at_.resize(size);
  for (std::vector<Clique>& cliques : cliques_at_) cliques.clear();
  for (const CliqueGroup& group : pool.groups()) {
    for (int c = 0; c < group.count && group.size <= kMaxCliqueSize; ++c)
      cliques_at_[*group.members_of(c)].push_back(group.clique(c));
  }
  meter_->charge(kWorkPerClique * pool.count());
}

// Best first along the edges.
void NeighbourhoodSeparator::grow_around(int centre, const Vectors& factor,
                                         const Objective& objective, Random& random) {
  const auto row = [&](int v) {
    return Eigen::Map<const Eigen::VectorXf>(factor[v], factor.stride());
  };
  vertices_.clear();
  edges_.clear();
  frontier_.assign(1, {1, centre});
  while (!frontier_.empty() && std::ssize(vertices_) < kNeighbourhoodSize) {
    std::pop_heap(frontier_.begin(), frontier_.end());
    const int joined = frontier_.back().vertex;
    frontier_.pop_back();
    place_[joined] = static_cast<int>(vertices_.size());
    vertices_.push_back(joined);

    std::span<const SparseEntry> neighbours = objective.neighbours(joined);
    if (const int excess = static_cast<int>(neighbours.size()) - kMaxScannedNeighbours; excess > 0)
      neighbours = neighbours.subspan(random.below(excess + 1), kMaxScannedNeighbours);
    for (const auto [v, weight] : neighbours) {
      if (place_[v] >= 0) edges_.push_back({place_[v], place_[joined], 1});
      if (place_[v] != kOutside) continue;
      place_[v] = kInFrontier;
      frontier_.push_back({std::abs(row(v).dot(row(centre))), v});
      std::push_heap(frontier_.begin(), frontier_.end());
      meter_->charge(factor.stride() / 2);
    }
  }
  for (const Candidate& candidate : frontier_) place_[candidate.vertex] = kOutside;
}

void NeighbourhoodSeparator::copy_neighbourhood(const Vectors& factor) {
  factor_.set_zero(static_cast<int>(vertices_.size()), factor.stride());
  pool_.clear();
  const auto is_inside = [&](Member member) { return place_[member.vertex] >= 0; };
  for (const int v : vertices_) {
    std::copy_n(factor[v], factor.stride(), factor_[place_[v]]);
    for (Clique clique : cliques_at_[v]) {
      if (!std::ranges::all_of(clique, is_inside)) continue;
      for (Member& member : clique) member.vertex = place_[member.vertex];
      pool_.add(clique, 0, 0);
    }
    meter_->charge(kWorkPerClique * std::ssize(cliques_at_[v]));
  }
}

}  // namespace mcsolve::sdp
