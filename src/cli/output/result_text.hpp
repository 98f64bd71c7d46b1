// The result of a solve, in each style.
#pragma once

#include <string>

#include "cli/deadline.hpp"
#include "cli/instance.hpp"
#include "cli/output/printer.hpp"
#include "cli/output/record.hpp"
#include "observe/text.hpp"

namespace mcsolve::cli {

// Everything but the solution.
Record result_record(const Instance& instance, const Result& result);

// One line, in pieces. Gives the number of the list's solutions that the deadline allowed.
std::size_t write_result_json(const Instance& instance, const Result& result, bool with_list,
                              Deadline& deadline, const TextSink& sink);

// A few lines for people, with the solution if it is short.
std::string result_text(const Instance& instance, const Result& result, Deadline& deadline);

// For a file whose reading was stopped: the usual fields, most of them empty.
void print_unread(Printer& printer, const std::string& path, const Options& options,
                  double seconds);

}  // namespace mcsolve::cli
