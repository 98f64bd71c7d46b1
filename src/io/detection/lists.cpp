#include "io/detection/shape.hpp"

#include <algorithm>
#include <span>

#include "io/formats/graphs/adjacency_list.hpp"
#include "io/text/text.hpp"
#include "model/builder.hpp"

namespace mcsolve::io {
namespace {

bool is_simple_graph(const std::vector<Term>& arcs) {
  return std::ranges::none_of(arcs, [](const Term& arc) { return arc.i == arc.j; }) &&
         (!has_repeats(arcs) || is_mirrored(arcs));
}

}  // namespace

Evidence evidence_for_adjacency_list(const Source& source, const Layout& layout) try {
  Source trial = source.for_trial();
  trial.layout = layout;
  const NeighbourLists lists = adjacency_lists(trial);
  if (lists.arcs.empty()) return Evidence::kAgainst;
  // One word on top may be a title.
  const auto [shortest, longest] =
      std::ranges::minmax(std::span(lists.lengths).subspan(lists.lengths[0] == 0 ? 1 : 0));
  if (longest < 2 || shortest < 0) return Evidence::kAgainst;
  if (!is_simple_graph(lists.arcs)) return Evidence::kPossible;
  if (shortest < longest && (shortest == 0 || longest > 2)) return Evidence::kCertain;
  return is_mirrored(lists.arcs) ? Evidence::kLikely : Evidence::kPossible;
} catch (const InputError&) {
  return Evidence::kAgainst;
}

Evidence evidence_for_lgl(const Source& source) try {
  // A row of a CSV file is a single word too.
  const auto occurs = [&](char c) { return contains(source.text, c); };
  if (!source.text.starts_with("# ") || std::ranges::any_of(std::string_view(",;|"), occurs)) {
    return Evidence::kAgainst;
  }
  const NeighbourLists lists = lgl_lists(source);
  if (lists.arcs.empty() || !is_simple_graph(lists.arcs)) return Evidence::kAgainst;
  // The first heading does not count, as "# 5" may give the size of an edge list.
  const auto ends_at_heading = [&](const Term& arc) {
    return arc.j > 0 && lists.lengths[arc.j] == 0;
  };
  const bool is_certain =
      lists.weighted_arcs == 0 || std::ranges::any_of(lists.arcs, ends_at_heading);
  return is_certain ? Evidence::kCertain : Evidence::kPossible;
} catch (const InputError&) {
  return Evidence::kAgainst;
}

}  // namespace mcsolve::io
