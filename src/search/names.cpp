// The words for bounds and statuses that users type and read.
#include <array>

#include "mcsolve/options.hpp"
#include "mcsolve/result.hpp"

namespace mcsolve {
namespace {

// In the order of the enumerations.
constexpr std::array<std::string_view, 10> kBoundNames = {
    "auto",  "t",           "fortet",      "sdp",      "sdp-cuts",
    "cycle", "enumeration", "elimination", "conflict", "rlt"};
constexpr std::array<std::string_view, 9> kStatusNames = {
    "optimal",   "time_limit",  "node_limit",      "gap_limit", "memory_limit",
    "root_only", "interrupted", "precision_limit", "infeasible"};

}  // namespace

std::string_view to_string(Bound bound) { return kBoundNames.at(static_cast<std::size_t>(bound)); }

std::vector<std::string_view> bound_names() { return {kBoundNames.begin(), kBoundNames.end()}; }

std::string_view to_string(Status status) {
  return kStatusNames.at(static_cast<std::size_t>(status));
}

std::optional<Bound> parse_bound(std::string_view name) {
  if (name == "spectral") return Bound::kSdp;
  for (std::size_t index = 0; index < kBoundNames.size(); ++index) {
    if (kBoundNames[index] == name) return static_cast<Bound>(index);
  }
  return std::nullopt;
}

}  // namespace mcsolve
