// What the name of a column, or of an edge's attribute, says about its content.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/text/source.hpp"

namespace mcsolve::io {

struct NamedEnds {
  std::size_t source;
  std::size_t target;
  // True for names such as "source" and "target", but not for "u" and "v", which could be vertices.
  bool unmistakable;
};

std::optional<NamedEnds> named_ends(std::span<const std::string> header);

// How surely a column or attribute of this name holds weights: 2 for "weight", 1 for "value",
// "cost" and the like, and otherwise 0.
int weight_likeness(std::string_view name);

// The position of the name that most surely holds weights, if any does. Fails on a tie.
std::optional<std::size_t> choose_weight_by_name(std::span<const std::string> names,
                                                 const Source& source);

// Whether a column of this name holds row numbers; or those, or anything else but weights.
bool names_index(std::string_view name);
bool names_no_weight(std::string_view name);

}  // namespace mcsolve::io
