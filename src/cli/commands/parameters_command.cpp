// mcsolve parameters
#include <string>

#include "cli/commands/commands.hpp"
#include "cli/output/printer.hpp"
#include "observe/text.hpp"
#include "search/parameter_table.hpp"

namespace mcsolve::cli {
namespace {

std::string parameter_text(const Parameter& parameter) {
  constexpr int kIndent = 4;
  constexpr int kMeaningWidth = 80;
  const std::string range = parameter.type == Parameter::Type::kSwitch
                                ? "0 or 1"
                                : exact_text(parameter.least) + " to " + exact_text(parameter.most);
  return std::string(parameter.name) + '=' + exact_text(parameter.default_value) + "  (" + range +
         ")\n" + std::string(kIndent, ' ') + wrapped(parameter.meaning, kIndent, kMeaningWidth) +
         '\n';
}

}  // namespace

void run_parameters(const Arguments& arguments) {
  Printer printer(style_of(arguments), "");
  for (const Parameter& parameter : parameter_table()) {
    if (printer.style() == Style::kText) {
      printer.write(parameter_text(parameter));
      continue;
    }
    Record record;
    record.add("name", parameter.name).add("default", parameter.default_value);
    record.add("least", parameter.least).add("most", parameter.most);
    printer.print_result(record.add("meaning", parameter.meaning));
  }
  printer.finish();
}

}  // namespace mcsolve::cli
