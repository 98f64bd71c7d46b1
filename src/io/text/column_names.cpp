#include "io/text/column_names.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

struct EndWords {
  std::string_view source;
  std::string_view target;
  bool unmistakable;
};

constexpr std::array<EndWords, 18> kEndWords{{{"source", "target", true},
                                              {"source", "destination", true},
                                              {"source", "dest", true},
                                              {"source", "sink", false},
                                              {"from", "to", true},
                                              {"src", "dst", true},
                                              {"src", "dest", true},
                                              {"origin", "destination", true},
                                              {"node1", "node2", false},
                                              {"nodea", "nodeb", false},
                                              {"vertex1", "vertex2", false},
                                              {"id1", "id2", false},
                                              {"start", "end", false},
                                              {"tail", "head", false},
                                              {"row", "col", false},
                                              {"row", "column", false},
                                              {"u", "v", false},
                                              {"i", "j", false}}};

// "From Node ID" and "from_node_id" both become "from".
std::string key_of(std::string_view name) {
  std::string key = lowercase(name);
  std::erase_if(key, [](char c) { return contains(" _-.:", c); });
  for (const std::string_view ending : {"id", "node", "vertex"}) {
    if (key.size() > ending.size() && key.ends_with(ending)) key.erase(key.size() - ending.size());
  }
  return key;
}

// "weight,a,b" or "n1 n2 cost": beside a weight, two names that differ only in their last letter.
std::optional<NamedEnds> similar_names_beside_weight(std::span<const std::string> header) {
  if (header.size() != 3) return std::nullopt;
  for (const auto [first, second, weight] : {std::array{0U, 1U, 2U}, {1U, 2U, 0U}}) {
    const std::string_view a = header[first];
    const std::string_view b = header[second];
    if (weight_likeness(header[weight]) > 0 && !a.empty() && a.size() == b.size() && a != b &&
        b.starts_with(a.substr(0, a.size() - 1))) {
      return NamedEnds{first, second, false};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<NamedEnds> named_ends(std::span<const std::string> header) {
  std::vector<std::string> keys;
  for (const std::string& name : header) keys.push_back(key_of(name));
  for (const auto& [source, target, unmistakable] : kEndWords) {
    const std::size_t first = std::ranges::find(keys, source) - keys.begin();
    const std::size_t second = std::ranges::find(keys, target) - keys.begin();
    if (std::max(first, second) < keys.size()) return NamedEnds{first, second, unmistakable};
  }
  return similar_names_beside_weight(header);
}

int weight_likeness(std::string_view name) {
  const std::string key = key_of(name.substr(0, name.find_first_of("([")));
  if (is_one_of(key, {"weight", "weights", "edgeweight"})) return 2;
  return is_one_of(key, {"w", "wt", "value", "cost", "length", "distance", "capacity", "strength",
                         "bias", "coefficient"});
}

std::optional<std::size_t> choose_weight_by_name(std::span<const std::string> names,
                                                 const Source& source) {
  const auto best = std::ranges::max_element(names, {}, weight_likeness);
  if (best == names.end() || weight_likeness(*best) == 0) return std::nullopt;
  const auto rival =
      std::ranges::find(best + 1, names.end(), weight_likeness(*best), weight_likeness);
  if (rival != names.end()) {
    source.fail(0, "the weights could be " + quote(*best) + " or " + quote(*rival) +
                       "; give only the right one the name 'weight'");
  }
  return best - names.begin();
}

bool names_index(std::string_view name) {
  return is_one_of(key_of(name), {"", "#", "index", "idx", "id", "no", "nr", "edge", "unnamed0"});
}

bool names_no_weight(std::string_view name) {
  return names_index(name) ||
         is_one_of(key_of(name), {"key", "label", "type", "time", "timestamp", "date", "year"});
}

}  // namespace mcsolve::io
