#pragma once

#include <vector>

#include "base/random.hpp"
#include "mcsolve/plugins.hpp"

namespace mcsolve::testing {

std::vector<Inequality> violated_triangles(const Node& node);

// Valid, and otherwise as senseless as can be. The stream must outlive them.
Plugins random_plugins(Random& random);

}  // namespace mcsolve::testing
