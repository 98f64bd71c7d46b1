#pragma once

#include <array>
#include <catch2/catch.hpp>
#include <cstdlib>
#include <sstream>

#include "certificate/certificate_writer.hpp"
#include "mccheck/forger.hpp"
#include "search/solve.hpp"
#include "support/models.hpp"

namespace mcsolve::testing {

// MCSOLVE_TEST_SEEDS asks for a longer run.
inline int seed_count(int usual) {
  const char* const more = std::getenv("MCSOLVE_TEST_SEEDS");
  return more != nullptr ? std::atoi(more) : usual;
}

// Requires the exact optimum or infeasibility, and a certificate that proves it.
inline Result require_certified(const Problem& problem, const Options& options) {
  std::stringbuf certificate;
  CertificateWriter writer(
      [&](std::string_view bytes) { certificate.sputn(bytes.data(), std::ssize(bytes)); });
  Result result = solve_observed(problem, options, std::array<SearchObserver*, 1>{&writer});
  REQUIRE(result.status == (result.has_solution ? Status::kOptimal : Status::kInfeasible));
  const mccheck::Verdict verdict = mccheck::check(problem, certificate);
  REQUIRE(verdict.is_conclusive());
  REQUIRE(verdict.is_infeasible == !result.has_solution);
  if (result.has_solution) REQUIRE((result.bound == result.value && verdict.value == result.value));
  return result;
}

}  // namespace mcsolve::testing
