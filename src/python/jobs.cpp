// Options on their way into a job, and its progress, nodes and results on their way out.
#include <array>
#include <map>
#include <memory>

#include "options/bound_names.hpp"
#include "options/flags.hpp"
#include "options/value.hpp"
#include "python/conversions.hpp"
#include "python/job.hpp"
#include "search/parameter_table.hpp"

namespace mcsolve::python {
namespace {

// By the flags' names.
std::map<std::string_view, std::string_view> setting_types() {
  constexpr std::array kTypeNames{"switch", "integer", "number", "name", "path"};
  std::map<std::string_view, std::string_view> types;
  for (const options::Flag& flag : options::flags()) {
    if (flag.setting.apply) types[flag.name] = kTypeNames.at(static_cast<int>(flag.setting.type));
  }
  return types;
}

void set_option(Options& settings, std::string_view name, const std::string& keyword,
                std::string_view text) try {
  for (const options::Flag& flag : options::flags()) {
    if (flag.name == name && flag.setting.apply) return flag.setting.apply(settings, text);
  }
} catch (const options::BadValue& error) {
  throw py::value_error(keyword + ' ' + error.what());
}

py::list parameter_rows() {
  py::list rows;
  for (const Parameter& each : parameter_table()) {
    rows.append(py::make_tuple(each.name, each.default_value, each.least, each.most, each.meaning,
                               each.type == Parameter::Type::kReal));
  }
  return rows;
}

std::vector<std::string_view> default_bounds(const Problem& problem) {
  std::vector<std::string_view> names;
  for (const Bound bound : options::kComparedBounds) {
    if (options::is_compared_by_default(bound, problem)) names.push_back(to_string(bound));
  }
  return names;
}

std::optional<py::dict> progress_of(Job& job) {
  const std::optional<Progress> progress = job.take_progress();
  if (!progress) return std::nullopt;
  py::dict dict("seconds"_a = progress->seconds, "nodes"_a = progress->nodes,
                "open_nodes"_a = progress->open_nodes, "value"_a = progress->value,
                "bound"_a = progress->bound, "gap"_a = progress->gap,
                "remaining_nodes"_a = progress->remaining_nodes,
                "remaining_seconds"_a = progress->remaining_seconds);
  if (!progress->has_solution) {
    for (const char* const field : {"value", "gap"}) dict[field] = py::none();
  }
  return dict;
}

py::dict outcome_of(const Job& job) {
  const auto& [result, warnings] = job.result();
  py::dict dict("status"_a = to_string(result.status), "value"_a = result.value.to_string(),
                "bound"_a = result.bound.to_string(), "gap"_a = result.gap,
                "tolerance"_a = text_of(result.tolerance), "root_bound"_a = result.root_bound,
                "nodes"_a = result.nodes, "seconds"_a = result.seconds,
                "warnings"_a = strs_of(warnings));
  if (result.has_solution) {
    dict["solution"] = list_of(*job.problem(), result.solution);
  } else {
    for (const char* const field : {"value", "gap", "solution"}) dict[field] = py::none();
  }
  if (result.status == Status::kInfeasible) dict["bound"] = py::none();
  dict["solutions"] = result.solutions.size();
  dict["count"] = text_of(result.count);
  dict["complete"] = result.count ? std::optional(result.complete) : std::nullopt;
  return dict;
}

py::tuple listed_solution(const Job& job, std::size_t index) {
  const auto [value, solution] = job.result().result.solutions[index];
  return py::make_tuple(value.to_string(), list_of(*job.problem(), solution));
}

py::list members_of(const std::vector<std::vector<Node::Member>>& vertices) {
  py::list all;
  for (const auto& members : vertices) {
    py::list pairs;
    for (const auto [variable, sign] : members) pairs.append(py::make_tuple(variable, sign));
    all.append(pairs);
  }
  return all;
}

py::dict dict_of(const RelaxedSolution& solution) {
  py::dict edges;
  for (const auto& [u, v, y] : solution.edges) edges[py::make_tuple(u, v)] = y;
  return py::dict("members"_a = members_of(solution.members), "point"_a = solution.point,
                  "edges"_a = edges, "vectors"_a = solution.vectors,
                  "inequalities"_a = solution.inequalities.size(),
                  "diagonal"_a = solution.diagonal);
}

py::tuple root_inequality(const Job& job, std::size_t index) {
  const auto& [terms, limit, multiplier] = job.root().statistics.solution.inequalities.at(index);
  py::list row;
  for (const auto& [u, v, coefficient] : terms) row.append(py::make_tuple(u, v, coefficient));
  return py::make_tuple(row, limit, multiplier);
}

py::dict root_of(const Job& job) {
  const RootBound& root = job.root().statistics;
  return py::dict("value"_a = root.value, "decimal_value"_a = text_of(job.root().value),
                  "converged"_a = root.converged, "rounds"_a = root.rounds, "rows"_a = root.rows,
                  "columns"_a = root.columns, "seconds"_a = root.seconds,
                  "solution"_a = dict_of(root.solution));
}

py::bytes bytes_of(const std::vector<double>& numbers) {
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(double)};
}

py::tuple node_numbers(Job& job) {
  const Node& node = job.node();
  return py::make_tuple(node.size(), node.depth(), node.bound(), node.incumbent());
}

void send_reply(Job& job, decltype(Reply::branch) branch, decltype(Reply::separate) separate,
                decltype(Reply::heuristic) heuristic) {
  job.reply({branch, std::move(separate), std::move(heuristic)});
}

}  // namespace

void bind_jobs(py::module_& module) {
  module.def("setting_types", setting_types);
  module.def("parameters", parameter_rows);
  module.def("default_bounds", default_bounds);
  py::class_<Options>(module, "Options")
      .def(py::init())
      .def("set", set_option)
      .def_readwrite("initial", &Options::initial);
  py::class_<Recording>(module, "Recording")
      .def(py::init())
      .def_readwrite("certificate", &Recording::certificate)
      .def_readwrite("report", &Recording::report)
      .def_readwrite("title", &Recording::title)
      .def_readwrite("named_problem", &Recording::named_problem);
  using Names = std::vector<std::string>;
  using Shared = std::shared_ptr<Problem>;
  py::class_<Job>(module, "Job")
      .def(py::init())
      .def("start_solve",
           [](Job& job, const Shared& problem, const Options& settings, const Recording& recording,
              const Names& plugins) { job.start_solve(problem, settings, recording, plugins); })
      .def("start_root", [](Job& job, const Shared& problem, const Options& settings,
                            const Names& plugins) { job.start_root(problem, settings, plugins); })
      .def("cancel", &Job::cancel)
      .def("wait",
           [](Job& job, double seconds) { return without_gil([&] { return job.wait(seconds); }); })
      .def("take_progress", progress_of)
      .def("question", &Job::question)
      .def("node_numbers", node_numbers)
      .def("node_weights", [](Job& job) { return bytes_of(job.node().weights()); })
      .def("node_correlations", [](Job& job) { return bytes_of(job.node().correlations()); })
      .def("node_members", [](Job& job) { return members_of(job.node().members()); })
      .def("reply", send_reply, "branch"_a = py::none(), "separate"_a = py::list(),
           "heuristic"_a = py::none())
      .def("outcome", outcome_of)
      .def("listed_solution", listed_solution)
      .def("root_inequality", root_inequality)
      .def("root", root_of);
}

}  // namespace mcsolve::python
