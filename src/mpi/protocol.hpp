// Rank 0 owns the trees and searches them like any solve. The other ranks borrow nodes from it:
//
//     rank 0                                   another rank
//     Job     the options              →
//                                      ←       Report   what is left of its loans, and a better cut
//     Order   a node, a better cut     →
//             ...                              ...      every few milliseconds
//     Order   stop                     →
//                                      ←       Report   the last
//
// A loan is a claim (search/tree/frontier.hpp), and each report renews it. So rank 0 alone always
// has a valid bound and a whole checkpoint, whatever becomes of the others. In place of a job, an
// empty message ends the program.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "mcsolve/result.hpp"
#include "search/run/tuning.hpp"
#include "search/tree/records.hpp"
#include "structure/square_split.hpp"

namespace mcsolve::mpi {

inline constexpr int kLender = 0;
// Under the weight of any cut.
inline constexpr Weight kNoCutKnown = -kMaxTotalWeight - 1;

// What a rank may use unless the options say otherwise.
struct Share {
  int threads = 1;
  Tuning tuning;
};

// A rank holds nodes of one tree at a time, and all of this speaks of that tree and its block.
struct Report {
  // Set in the last report.
  std::optional<Status> stopped;
  std::string failure;

  // Since the previous report.
  std::int64_t nodes = 0;
  Work work = 0;
  double root_value = 0;
  // Empty unless it is better than any that rank 0 is known to have.
  Sides best;
  OpenNodes kept;
  // These, and the nodes of a loan, travel with their warm starts.
  OpenNodes released;
  // It has fewer nodes than threads.
  bool wants_nodes = false;
};

struct Loan {
  int block = 0;
  // Only with the rank's first loan from the block.
  std::optional<Graph> graph;
  Rows rows;
  BlockPenalties penalties;
  Bound kind = Bound::kAuto;
  Vertex anchor = 0;
  OpenNodes nodes;
};

struct Order {
  bool stop = false;
  // Give all nodes back, because the block has no more use for this tree.
  bool recall = false;
  // Others are short of this many nodes.
  std::int64_t shortage = 0;
  std::optional<Loan> loan;
  // Empty unless it is better than the rank's.
  Sides best;
};

// Only the options that a borrower heeds.
std::string encode_job(const Options& options);
Options decode_job(std::string_view bytes);

std::string encode(const Report& report);
Report decode_report(std::string_view bytes);

std::string encode(const Order& order);
Order decode_order(std::string_view bytes);

}  // namespace mcsolve::mpi
