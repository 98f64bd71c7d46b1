// A parameter is declared beside the technique that it governs, as a constant. Each folder lists
// its own, and search/parameter_table.cpp joins the lists into the table that users see.
#pragma once

#include <cstdint>
#include <string_view>

#include "mcsolve/options.hpp"

namespace mcsolve {

struct Parameter {
  enum class Type : std::uint8_t { kSwitch, kInteger, kReal };

  // The folder or technique, a dot, and words joined by underscores: "sdp.ellipsoid_search".
  std::string_view name;
  std::string_view meaning;
  Type type = Type::kSwitch;
  double default_value = 1;
  double least = 0;
  double most = 1;

  // These look the name up, so a hot loop keeps the result.
  double value(const Parameters& set) const {
    const auto entry = set.find(name);
    return entry == set.end() ? default_value : entry->second;
  }
  std::int64_t integer(const Parameters& set) const {
    return static_cast<std::int64_t>(value(set));
  }
  bool is_on(const Parameters& set) const { return value(set) != 0; }
};

}  // namespace mcsolve
