#include "certificate/certificate_bytes.hpp"

#include <array>
#include <variant>
#include <vector>

#include "presolve/presolve.hpp"
#include "search/checkpoint/record_bytes.hpp"

namespace mcsolve {
namespace {

using enum CertificateRecord;

void put_reduction(CertificateBytes& bytes, const DominantMerge& step) {
  bytes.record(kExchange).decision(step.merge).vertices({});
}

void put_reduction(CertificateBytes& bytes, const ClusterMerge& step) {
  std::vector<Vertex> others = step.cluster;
  std::erase_if(others, [&](Vertex v) { return v == step.merge.u || v == step.merge.v; });
  bytes.record(kExchange).decision(step.merge).vertices(others);
}

void put_reduction(CertificateBytes& bytes, const RowMerge& step) {
  bytes.record(kRows).decision(step.merge);
}

void put_reduction(CertificateBytes& bytes, const PieceRemoval& step) {
  bytes.record(kPiece).vertices(step.piece);
}

void put_slack(CertificateBytes& bytes, InequalityKind kind, std::span<const Vertex> vertices,
               std::span<const std::uint8_t> marks, Weight multiplier) {
  std::vector<MarkedVertex> members;
  for (std::size_t i = 0; i < vertices.size(); ++i) members.push_back({vertices[i], marks[i] != 0});
  bytes.record(kInequality).inequality(kind, members, multiplier);
}

void put_reduction(CertificateBytes& bytes, const CliqueRemoval& step) {
  put_slack(bytes, InequalityKind::kClique, step.members, step.switched, step.weight);
}

void put_reduction(CertificateBytes& bytes, const Split& step) {
  bytes.record(kSplit).natural(step.joint).vertices(step.piece);
}

void put_reduction(CertificateBytes& bytes, const Doubling&) { bytes.record(kDoubling); }

void put_reduction(CertificateBytes& bytes, const ForcedMerges& step) {
  bytes.record(kForced).decisions(step.merges);
}

void put_reduction(CertificateBytes& bytes, const Persistency& step) {
  for (const auto& [vertices, is_positive, amount] : step.cycles)
    put_slack(bytes, InequalityKind::kCycle, vertices, is_positive, amount);
  bytes.record(kPersistent).natural(step.decisions.front().u).natural(step.decisions.size());
  for (const Decision& merge : step.decisions) bytes.natural(2ULL * merge.v + merge.opposite);
  for (const Weight flow : step.flows) bytes.integer(flow);
}

void put_quadratic_rows(CertificateBytes& bytes, std::span<const QuadraticRow> rows) {
  bytes.record(kQuadraticConstraints).natural(rows.size());
  for (const QuadraticRow& row : rows) {
    bytes.natural(row.terms.size());
    for (const auto& [u, v, a] : row.terms) bytes.natural(u).natural(v).integer(a);
    bytes.integer(row.lower).integer(row.upper);
  }
}

}  // namespace

CertificateBytes& CertificateBytes::record(CertificateRecord tag) {
  out_.bytes().push_back(static_cast<char>(tag));
  return *this;
}

CertificateBytes& CertificateBytes::vertices(std::span<const Vertex> vertices) {
  natural(vertices.size());
  for (const Vertex v : vertices) natural(v);
  return *this;
}

CertificateBytes& CertificateBytes::decision(const Decision& decision) {
  put_decision(out_, decision);
  return *this;
}

CertificateBytes& CertificateBytes::inequality(InequalityKind kind,
                                               std::span<const MarkedVertex> vertices,
                                               __int128_t multiplier) {
  natural(2 * vertices.size() + (kind == InequalityKind::kClique));
  for (const auto& [vertex, marked] : vertices) natural(2ULL * vertex + marked);
  return integer(multiplier);
}

CertificateBytes& CertificateBytes::decisions(std::span<const Decision> decisions) {
  natural(decisions.size());
  for (const Decision& each : decisions) decision(each);
  return *this;
}

CertificateBytes& CertificateBytes::rows(const Rows& rows) {
  natural(rows.reference).natural(rows.list.size());
  for (const Row& row : rows.list) {
    natural(row.terms.size());
    for (const auto& [v, a] : row.terms) natural(v).integer(a);
    integer(row.lower).integer(row.upper);
  }
  return *this;
}

CertificateBytes& CertificateBytes::presolve(const Presolved& presolved) {
  for (const Step& step : presolved.steps())
    std::visit([&](const auto& each) { put_reduction(*this, each); }, step);
  for (int block = 0; block < std::ssize(presolved.blocks()); ++block) {
    const Rows& constraints = presolved.block_rows(block);
    record(kBlock).vertices(presolved.block_vertices(block));
    if (!constraints.empty()) record(kConstraints).rows(constraints);
    if (!constraints.quadratic.empty()) put_quadratic_rows(*this, constraints.quadratic);
  }
  return *this;
}

CertificateBytes& CertificateBytes::proof(const Proof& proof, bool has_rows) {
  natural(proof.inequalities().size() + proof.hypermetrics.size());
  for (const auto& [members, multiplier] : proof.hypermetrics) {
    natural(0).natural(members.size());
    for (const auto& [vertex, weight] : members) natural(vertex).integer(weight);
    integer(multiplier);
  }
  for (const Proof::Inequality& each : proof.inequalities()) {
    inequality(each.kind, proof.vertices(each), each.multiplier);
  }
  natural(proof.diagonal.size());
  for (const FixedPoint entry : proof.diagonal) integer(entry);
  if (!has_rows) return *this;
  natural(proof.product_bits).natural(proof.products.size());
  for (const Product& product : proof.products) {
    for (const Factor& factor : {product.first, product.second}) {
      natural(static_cast<int>(factor.kind));
      if (factor.kind != Factor::Kind::kOne) natural(factor.index);
    }
    integer(product.multiplier);
  }
  return *this;
}

CertificateBytes& CertificateBytes::replay(std::int64_t node, Weight bound, const Replay& replay,
                                           bool has_rows) {
  // In the order of Replay's alternatives.
  constexpr std::array kRecords{kEnumeration, kElimination, kConflicts, kPartition, kEllipsoid};
  record(kRecords.at(replay.index())).natural(node).integer(bound);
  if (const auto* elimination = std::get_if<EliminationReplay>(&replay)) {
    vertices(elimination->order);
  } else if (const auto* conflicts = std::get_if<ConflictReplay>(&replay)) {
    natural(conflicts->uses_dominance).vertices(conflicts->order);
    for (const Vertex c : conflicts->order) natural(conflicts->base_cut[c]);
  } else if (const auto* partition = std::get_if<NumberPartition>(&replay)) {
    integer(partition->factor);
    for (const Weight number : partition->numbers) integer(number);
  } else if (const auto* ellipsoid = std::get_if<EllipsoidReplay>(&replay)) {
    proof(*ellipsoid->proof, has_rows).vertices(ellipsoid->order);
  }
  return *this;
}

CertificateBytes& CertificateBytes::symmetries(std::span<const Symmetry> symmetries) {
  natural(symmetries.size());
  for (const auto& [image, switched] : symmetries) {
    vertices(image);
    for (const std::uint8_t each : switched) natural(each);
  }
  return *this;
}

}  // namespace mcsolve
