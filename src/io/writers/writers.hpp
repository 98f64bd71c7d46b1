// The formats that can be written. Each has one row in the table of io/write.cpp.
#pragma once

#include "io/write.hpp"

namespace mcsolve::io {

// These hold neither names nor constraints.
void write_rudy(const Problem& problem, const Sink& sink, Written& written);
void write_matrix_market(const Problem& problem, const Sink& sink, Written& written);
void write_qbsolv(const Problem& problem, const Sink& sink, Written& written);

void write_lp(const Problem& problem, const Sink& sink, Written& written);
void write_pip(const Problem& problem, const Sink& sink, Written& written);
void write_mps(const Problem& problem, const Sink& sink, Written& written);
void write_opb(const Problem& problem, const Sink& sink, Written& written);
void write_qplib(const Problem& problem, const Sink& sink, Written& written);

}  // namespace mcsolve::io
