#include "io/formats/graphs/adjacency_list.hpp"

#include <algorithm>
#include <utility>

#include "io/formats/formats.hpp"
#include "io/formats/pairs.hpp"
#include "io/text/scanner.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

Problem graph_of(NeighbourLists lists, Source& source) {
  return with_terms(std::move(lists.names).into_problem(Kind::kMaxCut, Sense::kMaximize, source),
                    std::move(lists.arcs), Mirrored::kCountOnce, source);
}

}  // namespace

NeighbourLists adjacency_lists(const Source& source) {
  Scanner first(source);
  const bool has_colons = first.next_row() && first.field(0).ends_with(':');
  const auto without = [&](char mark, std::string_view name) {
    return has_colons && name.ends_with(mark) ? name.substr(0, name.size() - 1) : name;
  };
  NeighbourLists lists;
  for (Scanner row = has_colons ? Scanner(source) : Scanner::of_table(source); row.next_row();) {
    if (row.field(1).starts_with('{')) {
      row.fail("this looks like NetworkX's multiline adjacency list, which is not read");
    }
    const std::int32_t vertex = lists.add(without(':', row.field(0)));
    if (lists.lengths[vertex] >= 0) row.fail(quote(lists.names[vertex]) + " already has a row");
    lists.lengths[vertex] = static_cast<std::int32_t>(row.size() - 1);
    for (const std::string_view neighbour : row.fields().subspan(1)) {
      if (!neighbour.empty()) lists.arcs.push_back({vertex, lists.add(without(',', neighbour)), 1});
    }
  }
  return lists;
}

NeighbourLists lgl_lists(const Source& source) {
  NeighbourLists lists;
  std::int32_t heading = -1;
  for (Scanner scanner(source); scanner.next_line();) {
    if (scanner.line().empty()) continue;
    const std::string_view first = first_word(scanner.line());
    const std::string_view second = trimmed(scanner.line().substr(first.size()));
    if (first_word(second) != second || (first == "#" ? second.empty() : heading < 0)) {
      scanner.fail("expected '# vertex' or 'neighbour [weight]', but found " +
                   quote(scanner.line()));
    }
    if (first == "#") {
      heading = lists.add(second);
      lists.lengths[heading] = 0;
      continue;
    }
    lists.arcs.push_back(
        {heading, lists.add(first), second.empty() ? 1 : scanner.number_from(second)});
    if (!second.empty()) ++lists.weighted_arcs;
  }
  return lists;
}

Problem read_adjacency_list(Source& source) {
  NeighbourLists lists = adjacency_lists(source);
  const auto vertex =
      static_cast<std::int32_t>(std::ranges::find(lists.lengths, -1) - lists.lengths.begin());
  if (vertex < lists.names.size() && source.options.format.empty()) {
    source.fail(0,
                "in this adjacency list, " + quote(lists.names[vertex]) +
                    " has no row of its own, so it may be a weight; --format adjlist takes it as "
                    "a vertex");
  }
  return graph_of(std::move(lists), source);
}

Problem read_lgl(Source& source) {
  NeighbourLists lists = lgl_lists(source);
  const std::int64_t unweighted = std::ssize(lists.arcs) - lists.weighted_arcs;
  if (unweighted > 0 && lists.weighted_arcs > 0) {
    source.warn(counted(unweighted, "row has", "rows have") + " no weight; 1 was taken");
  }
  return graph_of(std::move(lists), source);
}

}  // namespace mcsolve::io
