#include "certificate/certificate_writer_model.hpp"

#include <variant>

#include "model/reformulation/reformulation.hpp"

namespace mcsolve {
namespace {

void add_fields(CertificateBytes& bytes, const DroppedLimit& step) {
  bytes.natural(step.row).natural(step.direction > 0);
}

void add_fields(CertificateBytes& bytes, const NarrowedRanges& step) { bytes.natural(step.row); }

void add_fields(CertificateBytes& bytes, const SolvedRow& step) {
  bytes.natural(step.variable).natural(step.row).natural(step.direction > 0);
}

void add_fields(CertificateBytes& bytes, const TabulatedVariable& step) {
  bytes.natural(step.variable).vertices(step.operands);
  for (const Decimal& value : step.values) bytes.text(value.to_string());
}

void add_fields(CertificateBytes& bytes, const ExpandedInteger& step) {
  bytes.natural(step.variable).integer(step.least).natural(step.weights.size());
  for (const std::int64_t weight : step.weights) bytes.natural(weight);
}

void add_reformulation(CertificateBytes& bytes, const Reformulation& reformulation) {
  bytes.natural(0).vertices(reformulation.leaders()).natural(reformulation.steps().size());
  for (const ModelStep& step : reformulation.steps()) {
    bytes.natural(step.index());
    std::visit([&](const auto& each) { add_fields(bytes, each); }, step);
  }
  const bool has_spins = reformulation.quadratic().kind() == Kind::kIsing;
  bytes.natural(has_spins).natural(reformulation.constrains_products());
  bytes.natural(reformulation.products().size());
  for (const auto& [first, second, penalty] : reformulation.products()) {
    bytes.natural(first).natural(second);
    if (!has_spins) bytes.text(penalty.to_string());
  }
}

}  // namespace

void add_model(CertificateBytes& bytes, const Encoding& encoding) {
  if (encoding.is_reformulated()) add_reformulation(bytes, *encoding.reformulation());
  const Graph& graph = encoding.graph();
  bytes.text(encoding.unit().to_string());
  bytes.text(encoding.rounding_error().to_string());
  bytes.natural(graph.vertex_count()).natural(graph.edge_count());
  for (const auto& [u, v, weight] : graph.edges()) bytes.natural(u).natural(v).integer(weight);
}

void add_order(CertificateBytes& bytes, const Encoding& encoding, const Solution& solution) {
  bytes.record(CertificateRecord::kOrder);
  for (const std::uint8_t side : encoding.sides(solution)) bytes.natural(side);
  bytes.natural(encoding.order_levels().size());
  for (const auto& [multiplier, largest, step] : encoding.order_levels()) {
    bytes.integer(multiplier).text(largest.to_string()).integer(step);
  }
}

}  // namespace mcsolve
