// Many formats are only rows of names and numbers. Their shapes tell them apart.
#pragma once

#include <string_view>

#include "io/detection/table.hpp"

namespace mcsolve::io {

// A name from the table of formats. Where another is plausible, a warning names it.
std::string_view format_by_shape(const Table& table, Source& source);
std::string_view format_by_shape(const Array& array, Source& source);

// These only guide the choice, since both kinds of file go by either name.
bool has_rudy_extension(const Source& source);
bool has_edge_list_extension(const Source& source);

}  // namespace mcsolve::io
