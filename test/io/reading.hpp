// What the tests of readers and writers share.
#pragma once

#include <string>
#include <vector>

#include "base/random.hpp"
#include "mcsolve/read.hpp"

namespace mcsolve::io::testing {

// Every solution of a small problem, whose integers have one digit.
std::vector<Solution> all_solutions(const Problem& problem);

// By trying all that are feasible. There must be one.
Decimal optimum_of(const Problem& problem);

// The terms as "a-b:2.5 b-c:1", in the file's order.
std::string terms_of(const Problem& problem);

// The message of the InputError, or "accepted".
std::string refusal_of(const std::string& text, const std::string& name,
                       const ReadOptions& options = {});

// The description and the warnings together.
std::string remarks_of(const Reading& reading);

// Any kind and sense, with up to seven variables, repeated terms and decimal coefficients.
Problem random_problem(Random& random);

std::string gzipped(const std::string& text);
// By the compressor for a path with this suffix.
std::string compressed(const std::string& text, const std::string& suffix);

// Removed, with its contents, at the end of the test.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  std::string operator/(const std::string& name) const { return path_ + "/" + name; }
  int file_count() const;

 private:
  std::string path_;
};

}  // namespace mcsolve::io::testing
