// The parts of a certificate that tie a pass's graph to the problem.
#pragma once

#include "certificate/certificate_bytes.hpp"
#include "model/encoding.hpp"

namespace mcsolve {

// The reformulation, if there is one, and then the graph.
void add_model(CertificateBytes& bytes, const Encoding& encoding);

// For an encoding with ordered weights: the record that makes the solution exactly optimal, if no
// cut is heavier.
void add_order(CertificateBytes& bytes, const Encoding& encoding, const Solution& solution);

}  // namespace mcsolve
