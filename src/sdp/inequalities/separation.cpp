#include "sdp/inequalities/separation.hpp"

#include <algorithm>
#include <utility>

namespace mcsolve::sdp {
namespace {

// Factors on the settings' numbers of inequalities.
struct Quota {
  double triangles;
  double larger;
};
constexpr Quota kWholeQuota{1, 1};
// A large matrix has many rounds, and soon gains mostly by larger cliques.
constexpr Quota kLargeMatrixQuota{0.53, 1};
// In neighbourhoods, and under constraints, more of them do not pay.
constexpr Quota kSmallQuota{0.85, 0.4};
// How many neighbourhoods of one round a vertex lies in, on average.
constexpr int kCoverage = 3;

CliqueLimits limits_for(const Settings& settings, Quota quota, int vertices) {
  return {static_cast<int>(settings.triangles * quota.triangles * vertices),
          static_cast<int>(settings.larger_cliques * quota.larger * vertices)};
}

}  // namespace

void Separation::begin(const Team& team, Random& random) {
  shares_.resize(team.size());
  for (Share& share : shares_) {
    share.random = Random(random.next());
    share.found.triangles.clear();
    share.found.larger.clear();
  }
}

bool Separation::charge_shares(WorkMeter& meter) {
  for (Share& share : shares_) meter.charge(std::exchange(share.meter, WorkMeter()).total());
  return !meter.stopped();
}

void Separation::on_whole_matrix(Separator& first, const Point& point, const Team& team,
                                 Random& random, const Add& add, WorkMeter& meter) {
  const int size = point.objective.size();
  const Quota quota = size >= kMinLargeNodeSize ? kLargeMatrixQuota
                      : point.is_constrained    ? kSmallQuota
                                                : kWholeQuota;
  const CliqueLimits limits = limits_for(point.settings, quota, size);
  if (team.size() == 1) {
    for (const auto& each : first.find_larger(point.pool, random, limits.larger)) add(each.clique);
    for (const auto& each : first.find_triangles(point.pool, random, limits.triangles))
      add(each.clique);
    return;
  }
  begin(team, random);
  team.run([&](int index) {
    Share& share = shares_[index];
    share.dense.share_matrix_of(first, share.meter);
    share.dense.find_both(point.pool, share.random,
                          limits_for(point.settings, quota, size / team.size()), share.found);
  });
  add_most_violated(&FoundCliques::larger, limits.larger, add);
  add_most_violated(&FoundCliques::triangles, limits.triangles, add);
  charge_shares(meter);
}

void Separation::in_neighbourhoods(const Point& point, const Team& team, Random& random,
                                   const Add& add, WorkMeter& meter) {
  const int size = point.objective.size();
  begin(team, random);
  team.run([&](int index) { shares_[index].local.load(point.pool, size, shares_[index].meter); });
  for (int left = kCoverage * size; left > 0; left -= team.size() * kNeighbourhoodSize) {
    team.run([&](int index) {
      Share& share = shares_[index];
      share.local.search_one(point.kernels, point.factor, point.objective,
                             limits_for(point.settings, kSmallQuota, kNeighbourhoodSize),
                             share.random, share.found);
    });
    if (!charge_shares(meter)) return;
  }
  add_most_violated(&FoundCliques::larger, limits_for(point.settings, kSmallQuota, size).larger,
                    add);
  add_most_violated(&FoundCliques::triangles,
                    limits_for(point.settings, kSmallQuota, size).triangles, add);
}

// Many cliques are found twice, and those must not use up the limit.
void Separation::add_most_violated(std::vector<ViolatedClique> FoundCliques::*kind, int limit,
                                   const Add& add) {
  std::vector<ViolatedClique>& all = shares_[0].found.*kind;
  for (const Share& share : std::span(shares_).subspan(1))
    all.insert(all.end(), (share.found.*kind).begin(), (share.found.*kind).end());
  for (auto first = all.begin(); first != all.end() && limit > 0;) {
    const auto last = first + std::min<std::ptrdiff_t>(limit, all.end() - first);
    std::ranges::nth_element(first, last, all.end(), std::greater{}, &ViolatedClique::violation);
    for (; first != last; ++first) limit -= add(first->clique) ? 1 : 0;
  }
}

}  // namespace mcsolve::sdp
