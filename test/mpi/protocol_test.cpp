#include "mpi/protocol.hpp"

#include <catch2/catch.hpp>
#include <memory>

namespace mcsolve::mpi {
namespace {

TEST_CASE("mpi: a loan carries the block's constraints and penalties") {
  Loan loan;
  loan.rows.reference = 3;
  loan.rows.list = {{{{0, 2}, {1, -5}}, -5, 1}};
  loan.rows.quadratic = {{{{0, 2, 7}}, 0, 6}};
  loan.penalties = {{3, {{{{1, 1}, {2, 1}}, 1, 1}}}, {75}, true};
  Order order;
  order.loan = loan;
  const Loan back = decode_order(encode(order)).loan.value();
  CHECK(back.rows.reference == 3);
  CHECK(back.rows.list.at(0).terms == loan.rows.list[0].terms);
  CHECK(back.rows.quadratic.at(0).terms == loan.rows.quadratic[0].terms);
  CHECK(back.rows.quadratic.at(0).upper == 6);
  CHECK(back.penalties.equations.list.at(0).terms == loan.penalties.equations.list[0].terms);
  CHECK(back.penalties.weights == loan.penalties.weights);
  CHECK(back.penalties.is_quadratised);
}

TEST_CASE("mpi: a warm start travels with a node that changes hands") {
  auto start = std::make_shared<StoredWarmStart>();
  start->stored = {{1, 2}, {0.5F}};
  Report report;
  report.released.emplace_back().warm_start = start;
  Order order;
  order.loan.emplace().nodes = decode_report(encode(report)).released;
  const OpenNode node = decode_order(encode(order)).loan.value().nodes.at(0);
  REQUIRE(node.warm_start);
  CHECK(node.warm_start->numbers().value().integers == start->stored.integers);
  CHECK(node.warm_start->numbers().value().reals == start->stored.reals);
}

TEST_CASE("mpi: every rank gets the parameters") {
  Options options;
  options.parameters = {{"tree.orbits", 0}, {"other", 0.25}};
  CHECK(decode_job(encode_job(options)).parameters == options.parameters);
}

}  // namespace
}  // namespace mcsolve::mpi
