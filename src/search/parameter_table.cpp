#include "search/parameter_table.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "bounds/cycle/parameters.hpp"
#include "bounds/relaxation.hpp"
#include "bounds/sdp/parameters.hpp"
#include "bounds/t/parameters.hpp"
#include "direct/enumeration/enumeration_relaxation.hpp"
#include "heuristics/portfolio.hpp"
#include "presolve/presolve.hpp"
#include "search/pass_view.hpp"
#include "search/techniques/table.hpp"

namespace mcsolve {
namespace {

std::vector<Parameter> joined_lists() {
  const std::vector<std::vector<Parameter>> lists = {
      presolve_parameters(),  sdp_parameters(),       t_parameters(),    cycle_parameters(),
      heuristic_parameters(), technique_parameters(), view_parameters(), enumeration_parameters(),
  };
  std::vector<Parameter> table;
  for (const auto& list : lists) table.insert(table.end(), list.begin(), list.end());
  std::ranges::sort(table, {}, &Parameter::name);
  return table;
}

[[noreturn]] void refuse_name(std::string_view name) {
  const auto group_of = [](std::string_view full) { return full.substr(0, full.find('.')); };
  std::string relatives;
  for (const Parameter& parameter : parameter_table()) {
    if (group_of(parameter.name) != group_of(name)) continue;
    relatives += (relatives.empty() ? "" : ", ") + std::string(parameter.name);
  }
  throw std::invalid_argument(
      "there is no parameter '" + std::string(name) + "'; " +
      (relatives.empty() ? "'mcsolve parameters' lists them" : "there are " + relatives));
}

void check_value(const Parameter& parameter, double value) {
  const bool is_real = parameter.type == Parameter::Type::kReal;
  if (parameter.least <= value && value <= parameter.most &&
      (is_real || value == std::floor(value)))
    return;
  std::ostringstream message;
  message.precision(15);
  message << "the parameter " << parameter.name << " takes ";
  if (parameter.type == Parameter::Type::kSwitch) {
    message << "0 or 1";
  } else {
    message << (is_real ? "a number" : "an integer") << " from " << parameter.least << " to "
            << parameter.most;
  }
  message << ", not " << value;
  throw std::invalid_argument(message.str());
}

}  // namespace

std::span<const Parameter> parameter_table() {
  static const std::vector<Parameter> table = joined_lists();
  return table;
}

void check_parameters(const Parameters& parameters) {
  for (const auto& [name, value] : parameters) {
    const auto parameter = std::ranges::find(parameter_table(), name, &Parameter::name);
    if (parameter == parameter_table().end()) refuse_name(name);
    check_value(*parameter, value);
  }
}

}  // namespace mcsolve
