// The file that a search is saved in. It holds, in the bytes of io/files/binary.hpp:
//
//     "mcsolve checkpoint 3\n"
//     what is listed or counted, as text; the plan of the pass; what earlier passes found
//     a fingerprint of the problem
//     whether presolve was on, and what it made of the graph                   (presolve_bytes.hpp)
//     the count of nodes so far
//     for each block, its trees' open nodes and its best cut                     (record_bytes.hpp)
//     the CRC-32 of all that, in four bytes, lowest first
//
// Version 2 lacks quadratic rows, the formulation and the root bound of earlier passes. Version 1
// also lacks the second line, linear rows, tallies and pools. Every release must read every earlier
// version. To store anything else, raise the version, keep the old reader, and add a sample to
// test/search/samples.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "presolve/presolve.hpp"
#include "search/listing/goal.hpp"
#include "search/pass_plan.hpp"
#include "search/tree/records.hpp"

namespace mcsolve {

// What a solve carries from one pass to the next.
struct SolveState {
  PassPlan plan;
  // The best solution by its exact value, and the tightest bound.
  std::optional<Solution> best;
  std::optional<Decimal> bound;
  std::optional<double> root_bound = std::nullopt;
};

// A pass at its start, or as it was saved.
struct Checkpoint {
  SolveState state;
  std::shared_ptr<const Encoding> encoding;
  bool presolve_was_on = true;
  // Null at the start.
  std::shared_ptr<const Presolved> presolved;
  std::int64_t nodes = 0;
  std::vector<BlockRecord> blocks;

  std::optional<Sides> best_cut() const;
};

class CheckpointFile {
 public:
  // The problem must outlive this.
  CheckpointFile(std::string path, const Problem& problem, const std::optional<ListingGoal>& goal);

  // Nothing if there is no file yet. Throws InputError, and leaves the file alone, if it is
  // damaged, belongs to another problem, or could not be replaced later.
  std::optional<Checkpoint> load() const;

  // Before the first save of each pass.
  void begin_pass(const SolveState& state, const Encoding& encoding, bool presolve_was_on,
                  const Presolved& presolved);
  // Replaces the file in one step. Throws std::runtime_error, and the old file stays, if it cannot.
  void save(std::int64_t nodes, std::span<const BlockRecord> blocks) const;

 private:
  Checkpoint parse(std::string_view bytes) const;
  int version_of(std::string_view bytes) const;
  [[noreturn]] void refuse(const std::string& cause) const;

  std::string path_;
  const Problem& problem_;
  std::string goal_;
  // All that never changes during a pass.
  std::string preamble_;
};

}  // namespace mcsolve
