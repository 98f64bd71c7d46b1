// From the names in a file to variables 0, 1, ...
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/source.hpp"

namespace mcsolve::io {

// Numbers names in the order in which they first come.
class Names {
 public:
  // The name's number, which is new if the name is.
  std::int32_t add(std::string_view name);
  // The same for a few dozen names, whose cache misses then overlap.
  std::vector<std::int32_t> add_all(std::span<const std::string_view> names);
  // False if the name was there already.
  bool add_new(std::string_view name);
  std::optional<std::int32_t> find(std::string_view name) const;

  std::int32_t size() const { return static_cast<std::int32_t>(names_.size()); }
  const std::string& operator[](std::int32_t number) const { return names_[number]; }

  // A problem with these variables and no terms yet.
  Problem into_problem(Kind kind, Sense sense, const Source& source) &&;

 private:
  // A short name with its length, so that finding it touches only its slot; or a long name's hash.
  using Key = std::array<std::uint32_t, 3>;
  struct Slot {
    Key key = {};
    std::int32_t number = -1;
  };

  static Key key_of(std::string_view name);
  std::size_t home_of(const Key& key) const;
  std::size_t slot_of(std::string_view name, const Key& key) const;
  std::int32_t add(std::string_view name, const Key& key);
  void grow();

  std::vector<std::string> names_;
  // Open addressing, at most half full.
  std::vector<Slot> slots_ = std::vector<Slot>(16);
};

// For terms whose ends are still names, all of them numbers: makes a variable of each number that
// occurs, in rising order, and renumbers the terms to match.
Problem numbered_problem(Kind kind, Sense sense, std::vector<Term>& terms, const Source& source);

}  // namespace mcsolve::io
