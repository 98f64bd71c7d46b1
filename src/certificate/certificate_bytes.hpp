// The certificate's vocabulary; docs/certificates.md defines each record. mccheck has its own copy
// on purpose.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "bounds/proof.hpp"
#include "bounds/replay.hpp"
#include "graph/contraction.hpp"
#include "graph/rows.hpp"
#include "graph/symmetry.hpp"
#include "io/files/binary.hpp"

namespace mcsolve {

class Presolved;

inline constexpr std::string_view kCertificateHeading = "mcsolve certificate 3\n";

enum class CertificateRecord : char {
  kExchange = 'x',
  kRows = 'r',
  kPiece = 'p',
  kInequality = 'i',
  kSplit = 's',
  kDoubling = 'd',
  kBlock = 'k',
  kTree = 'T',
  kBranch = 'B',
  kBound = 'U',
  kReducedCost = 'R',
  kPersistency = 'P',
  kEnd = 'E',
  kForced = 'f',
  kConstraints = 'w',
  kPropagation = 'Q',
  kEnumeration = 'G',
  kNextPass = 'N',
  kEndWithoutSolution = 'F',
  kElimination = 'D',
  kConflicts = 'C',
  kPartition = 'M',
  kOrbitalBranch = 'O',
  kQuadraticConstraints = 'q',
  kPersistent = 'a',
  kOrder = 'Z',
  kEllipsoid = 'S',
};

class CertificateBytes {
 public:
  CertificateBytes& record(CertificateRecord tag);
  CertificateBytes& natural(__uint128_t value) { return out_.natural(value), *this; }
  CertificateBytes& integer(__int128_t value) { return out_.integer(value), *this; }
  CertificateBytes& text(std::string_view text) { return out_.text(text), *this; }
  CertificateBytes& vertices(std::span<const Vertex> vertices);
  CertificateBytes& decision(const Decision& decision);
  CertificateBytes& inequality(InequalityKind kind, std::span<const MarkedVertex> vertices,
                               __int128_t multiplier);
  CertificateBytes& decisions(std::span<const Decision> decisions);
  // The linear ones.
  CertificateBytes& rows(const Rows& rows);
  // Whole records: the steps, and then the blocks with their constraints.
  CertificateBytes& presolve(const Presolved& presolved);
  // In a block with rows, a proof ends with its products.
  CertificateBytes& proof(const Proof& proof, bool has_rows = false);
  // A whole record: the search finds no cut of the node that weighs more than the bound.
  CertificateBytes& replay(std::int64_t node, Weight bound, const Replay& replay,
                           bool has_rows = false);
  CertificateBytes& symmetries(std::span<const Symmetry> symmetries);

  std::string_view view() const { return out_.bytes(); }
  void clear() { out_.bytes().clear(); }

 private:
  ByteWriter out_;
};

}  // namespace mcsolve
