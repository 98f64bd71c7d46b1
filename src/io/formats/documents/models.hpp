// The models that a JSON text or a Python literal may hold.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "io/formats/documents/document.hpp"
#include "io/text/names.hpp"

namespace mcsolve::io {

// {(i, j): value, ...}, alone or in the tuples that dimod's to_qubo and to_ising give. Without a
// kind, it is a QUBO unless the tuple shows an Ising model.
Problem read_term_dictionary(const Value& root, std::optional<Kind> kind, Source& source);

// Numbers the labels of variables. Results could not tell 1 from '1', so having both is refused.
class Labels {
 public:
  explicit Labels(const Source& source) : source_(source) {}

  std::int32_t add(const Value& label);
  // Each must be new.
  void declare_all(const Value& labels);
  std::int32_t declared(const Value& label) const;

  Names& names() { return names_; }

 private:
  const Source& source_;
  Names names_;
  std::vector<bool> is_string_;
};

}  // namespace mcsolve::io
