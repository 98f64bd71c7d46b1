// Which encoding a file is in.
#pragma once

#include <string>
#include <string_view>

#include "io/text/source.hpp"

namespace mcsolve::io {

// As decoded() takes it. Refuses files that are no text, by name.
std::string encoding_of(std::string_view bytes, Source& source);

}  // namespace mcsolve::io
