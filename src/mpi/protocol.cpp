#include "mpi/protocol.hpp"

#include <limits>
#include <utility>

#include "search/checkpoint/record_bytes.hpp"

namespace mcsolve::mpi {
namespace {

// Every rank runs the same program, so indices need no checking.
constexpr Vertex kAnySize = std::numeric_limits<Vertex>::max();

void put_limit(ByteWriter& out, const std::optional<double>& limit) {
  out.natural(limit.has_value());
  if (limit) out.real(*limit);
}

std::optional<double> get_limit(ByteReader& in) {
  return in.flag() ? std::optional(in.real()) : std::nullopt;
}

void put_all_rows(ByteWriter& out, const Rows& rows) {
  put_rows(out, rows);
  put_quadratic_rows(out, rows);
}

Rows get_all_rows(ByteReader& in) {
  Rows rows = get_rows(in, kAnySize);
  rows.quadratic = get_quadratic_rows(in, kAnySize);
  return rows;
}

void put_penalties(ByteWriter& out, const BlockPenalties& penalties) {
  put_rows(out, penalties.equations);
  out.list(penalties.weights, [&](Weight weight) { out.integer(weight); });
  out.natural(penalties.is_quadratised);
}

BlockPenalties get_penalties(ByteReader& in) {
  return {get_rows(in, kAnySize), in.list<std::vector<Weight>>([&] { return in.integer(); }),
          in.flag()};
}

// Unlike a checkpoint's, these keep their warm starts however many they are.
void put_warm_nodes(ByteWriter& out, const OpenNodes& nodes) {
  put_nodes(out, nodes);
  for (const OpenNode& node : nodes) put_warm_start(out, node.warm_start.get());
}

OpenNodes get_warm_nodes(ByteReader& in) {
  OpenNodes nodes = get_nodes(in, kAnySize);
  for (OpenNode& node : nodes) node.warm_start = get_warm_start(in);
  return nodes;
}

void put_loan(ByteWriter& out, const Loan& loan) {
  out.natural(loan.block).natural(loan.graph.has_value());
  if (loan.graph) put_graph(out, *loan.graph);
  put_all_rows(out, loan.rows);
  put_penalties(out, loan.penalties);
  put_warm_nodes(out.natural(static_cast<int>(loan.kind)).natural(loan.anchor), loan.nodes);
}

Loan get_loan(ByteReader& in) {
  return {.block = in.below(kAnySize),
          .graph = in.flag() ? std::optional(get_graph(in, kAnySize)) : std::nullopt,
          .rows = get_all_rows(in),
          .penalties = get_penalties(in),
          .kind = static_cast<Bound>(in.natural()),
          .anchor = in.below(kAnySize),
          .nodes = get_warm_nodes(in)};
}

}  // namespace

std::string encode_job(const Options& options) {
  ByteWriter out;
  out.natural(static_cast<int>(options.bound));
  out.natural(options.heuristics).natural(options.threads).natural(options.seed);
  put_limit(out, options.time_limit);
  put_limit(out, options.memory_limit);
  out.list(options.parameters,
           [&](const auto& entry) { out.text(entry.first).real(entry.second); });
  return std::move(out.bytes());
}

Options decode_job(std::string_view bytes) {
  ByteReader in(bytes);
  Options options;
  options.bound = static_cast<Bound>(in.natural());
  options.heuristics = in.flag();
  options.threads = static_cast<int>(in.natural());
  options.seed = in.natural();
  options.time_limit = get_limit(in);
  options.memory_limit = get_limit(in);
  for (std::size_t left = in.length(); left > 0; --left) {
    const std::string name(in.text());
    options.parameters[name] = in.real();
  }
  return options;
}

std::string encode(const Report& report) {
  ByteWriter out;
  out.natural(report.stopped.has_value());
  if (report.stopped) out.natural(static_cast<int>(*report.stopped));
  out.text(report.failure).integer(report.nodes).integer(report.work).real(report.root_value);
  put_sides(out, report.best);
  put_nodes(out, report.kept);
  put_warm_nodes(out, report.released);
  return std::move(out.natural(report.wants_nodes).bytes());
}

Report decode_report(std::string_view bytes) {
  ByteReader in(bytes);
  return {.stopped = in.flag() ? std::optional(static_cast<Status>(in.natural())) : std::nullopt,
          .failure = std::string(in.text()),
          .nodes = in.integer(),
          .work = in.integer(),
          .root_value = in.real(),
          .best = get_sides(in),
          .kept = get_nodes(in, kAnySize),
          .released = get_warm_nodes(in),
          .wants_nodes = in.flag()};
}

std::string encode(const Order& order) {
  ByteWriter out;
  out.natural(order.stop).natural(order.recall).integer(order.shortage);
  out.natural(order.loan.has_value());
  if (order.loan) put_loan(out, *order.loan);
  put_sides(out, order.best);
  return std::move(out.bytes());
}

Order decode_order(std::string_view bytes) {
  ByteReader in(bytes);
  return {.stop = in.flag(),
          .recall = in.flag(),
          .shortage = in.integer(),
          .loan = in.flag() ? std::optional(get_loan(in)) : std::nullopt,
          .best = get_sides(in)};
}

}  // namespace mcsolve::mpi
