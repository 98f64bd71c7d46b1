// Writing a problem in another format. An optimal solution stays optimal; where the format cannot
// hold the constant or the sense, a note says how to get the original value back.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mcsolve/problem.hpp"

namespace mcsolve::io {

// Takes the file's text, piece by piece.
using Sink = std::function<void(std::string_view)>;

struct Written {
  // original objective = offset + scale · written objective
  Decimal offset;
  Decimal scale = 1;
  // One line for each thing that the format could not hold.
  std::vector<std::string> notes;
};

std::vector<std::string_view> writable_formats();

// The writable format that the path's extension stands for, if any. It looks past ".gz".
std::optional<std::string_view> format_for_path(const std::string& path);

// Throws InputError for a format that is not writable, or cannot hold the problem.
Written write_problem(const Problem& problem, std::string_view format, const Sink& sink);

}  // namespace mcsolve::io
