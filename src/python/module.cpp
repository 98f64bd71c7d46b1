// mcsolve._core: thin bindings of the C++ library, which the package mcsolve wraps. Exact numbers
// come in as int, float or decimal.Decimal, and go out as text.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cmath>
#include <memory>
#include <optional>
#include <string>
#include <system_error>
#include <vector>

#include "io/solutions/numbered_names.hpp"
#include "io/solutions/solutions.hpp"
#include "mcsolve/mcsolve.hpp"
#include "observe/optimum.hpp"
#include "observe/root_value.hpp"
#include "observe/scores.hpp"
#include "python/job.hpp"
#include "python/recorded_solve.hpp"

namespace mcsolve::python {
namespace {

namespace py = pybind11;
using py::literals::operator""_a;

using SolveJob = Job<RecordedResult>;
using RootBoundJob = Job<RootValue>;

// Not py::gil_scoped_release: Python ends a daemon thread by unwinding it from
// PyEval_RestoreThread, and inside a destructor that would abort the process.
template <typename Function>
auto without_gil(Function function) {
  std::packaged_task<decltype(function())()> task(std::move(function));
  PyThreadState* const state = PyEval_SaveThread();
  task();
  PyEval_RestoreThread(state);
  return task.get_future().get();
}

// The shortest digits of 2^60 end in zeros, but a whole number is surely meant as it is.
Decimal decimal_of(double number) {
  const bool is_whole = std::abs(number) < 0x1p63 && number == std::trunc(number);
  return is_whole ? Decimal(static_cast<std::int64_t>(number)) : Decimal(number);
}

// Takes an int, a float or a decimal.Decimal.
Decimal decimal_of(py::handle number) {
  if (PyFloat_Check(number.ptr())) return decimal_of(PyFloat_AS_DOUBLE(number.ptr()));
  if (PyLong_Check(number.ptr())) {
    int overflow = 0;
    const long long word = PyLong_AsLongLongAndOverflow(number.ptr(), &overflow);
    if (overflow == 0) return word;
  }
  std::optional<Decimal> parsed = Decimal::parse(std::string(py::str(number)));
  if (!parsed) throw py::value_error("a coefficient has too many digits, or too large an exponent");
  return std::move(*parsed);
}

std::optional<std::string> text_of(const std::optional<Decimal>& number) {
  return number ? std::optional(number->to_string()) : std::nullopt;
}

// A message or a name may quote bytes of a file that are not UTF-8.
py::str str_of(const std::string& bytes) {
  return py::bytes(bytes).attr("decode")("utf-8", "replace");
}

py::list strs_of(const std::vector<std::string>& texts) {
  py::list list;
  for (const std::string& text : texts) list.append(str_of(text));
  return list;
}

py::dict dict_of(const Progress& progress) {
  py::dict dict("seconds"_a = progress.seconds, "nodes"_a = progress.nodes,
                "open_nodes"_a = progress.open_nodes, "value"_a = progress.value,
                "bound"_a = progress.bound, "gap"_a = progress.gap,
                "remaining_nodes"_a = progress.remaining_nodes,
                "remaining_seconds"_a = progress.remaining_seconds);
  if (!progress.has_solution) {
    for (const char* const field : {"value", "gap"}) dict[field] = py::none();
  }
  return dict;
}

py::dict dict_of(const RecordedResult& recorded) {
  const Result& result = recorded.result;
  py::dict dict("status"_a = to_string(result.status), "value"_a = result.value.to_string(),
                "bound"_a = result.bound.to_string(), "gap"_a = result.gap,
                "tolerance"_a = text_of(result.tolerance), "root_bound"_a = result.root_bound,
                "nodes"_a = result.nodes, "seconds"_a = result.seconds,
                "solution"_a = result.solution, "warnings"_a = strs_of(recorded.warnings));
  if (!result.has_solution) {
    for (const char* const field : {"value", "gap", "solution"}) dict[field] = py::none();
  }
  if (result.status == Status::kInfeasible) dict["bound"] = py::none();
  dict["solutions"] = SolutionList(result.solutions);
  dict["count"] = text_of(result.count);
  dict["complete"] = result.count ? std::optional(result.complete) : std::nullopt;
  return dict;
}

py::dict dict_of(const RootValue& root) {
  const RootBound& statistics = root.statistics;
  return py::dict("value"_a = statistics.value, "decimal_value"_a = text_of(root.value),
                  "converged"_a = statistics.converged, "rounds"_a = statistics.rounds,
                  "rows"_a = statistics.rows, "columns"_a = statistics.columns,
                  "seconds"_a = statistics.seconds);
}

void bind_errors(py::module_& module) {
  auto& input_error =
      py::register_local_exception<InputError>(module, "InputError", PyExc_ValueError);
  input_error.attr("__module__") = "mcsolve";
  input_error.doc() =
      "A file that cannot be read, or a problem that cannot be solved as it stands.";
  // NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
  py::register_local_exception_translator([](std::exception_ptr failure) {
    try {
      if (failure) std::rethrow_exception(failure);
    } catch (const std::system_error& error) {
      PyErr_SetObject(PyExc_OSError, py::make_tuple(error.code().value(), error.what()).ptr());
    }
  });
}

void add_linear(Problem& problem, const py::list& terms) {
  for (const py::handle term : terms) {
    const auto [i, coefficient] = term.cast<std::tuple<std::int32_t, py::object>>();
    problem.add_linear(i, decimal_of(coefficient));
  }
}

void add_quadratic(Problem& problem, const py::list& terms) {
  for (const py::handle term : terms) {
    const auto [i, j, coefficient] =
        term.cast<std::tuple<std::int32_t, std::int32_t, py::object>>();
    problem.add_quadratic(i, j, decimal_of(coefficient));
  }
}

// lower ≤ constant + Σ terms ≤ upper, where None is no limit.
void add_constraint(Problem& problem, const py::list& terms, py::handle constant, py::handle lower,
                    py::handle upper, std::string name) {
  Constraint constraint{.name = std::move(name)};
  for (const py::handle term : terms) {
    const auto [i, coefficient] = term.cast<std::tuple<std::int32_t, py::object>>();
    constraint.terms.push_back({i, decimal_of(coefficient)});
  }
  if (!lower.is_none()) constraint.lower = decimal_of(lower) - decimal_of(constant);
  if (!upper.is_none()) constraint.upper = decimal_of(upper) - decimal_of(constant);
  problem.add_constraint(std::move(constraint));
}

Problem with_names(const Problem& problem, std::vector<std::string> names) {
  Problem named(problem.kind(), problem.sense(), std::move(names));
  named.set_terms({problem.terms().begin(), problem.terms().end()});
  named.add_constant(problem.constant());
  for (const Constraint& constraint : problem.constraints()) named.add_constraint(constraint);
  return named;
}

std::vector<std::string> names_of(const Problem& problem) {
  std::vector<std::string> names(problem.variable_count());
  for (std::int32_t i = 0; i < problem.variable_count(); ++i) names[i] = problem.name(i);
  return names;
}

void bind_problem(py::module_& module) {
  py::enum_<Kind>(module, "Kind")
      .value("MAX_CUT", Kind::kMaxCut)
      .value("QUBO", Kind::kQubo)
      .value("ISING", Kind::kIsing);
  py::enum_<Sense>(module, "Sense").value("max", Sense::kMaximize).value("min", Sense::kMinimize);
  py::class_<Problem, std::shared_ptr<Problem>>(module, "Problem")
      .def(py::init<Kind, Sense, std::int32_t>())
      .def("add_linear", add_linear)
      .def("add_quadratic", add_quadratic)
      .def("add_constant",
           [](Problem& problem, py::handle value) { problem.add_constant(decimal_of(value)); })
      .def("add_constraint", add_constraint)
      .def("require_size", &Problem::require_size)
      .def("require_balance", &Problem::require_balance)
      .def("names", names_of)
      .def("with_names", with_names)
      .def("term_count", [](const Problem& problem) { return problem.terms().size(); })
      .def_property_readonly("kind", &Problem::kind)
      .def_property("sense", &Problem::sense, &Problem::set_sense);
}

auto parse(std::string bytes, const std::string& name, std::string format, std::optional<int> index,
           const std::string& duplicates) {
  const ReadOptions options{std::move(format), std::nullopt, index,
                            parse_duplicates(duplicates).value()};
  Reading reading = without_gil([&] { return parse_problem(std::move(bytes), name, options); });
  return std::pair(std::move(reading.problem), strs_of(reading.warnings));
}

auto parse_samples(std::string bytes, const std::string& name, const Problem& problem,
                   bool reverses_bit_strings, bool bits_are_qubits,
                   std::vector<std::int32_t> order) {
  const io::SampleOptions options{reverses_bit_strings, bits_are_qubits, std::move(order)};
  const io::Samples read =
      without_gil([&] { return io::parse_solutions(std::move(bytes), name, problem, options); });
  py::list samples;
  for (const auto& [solution, count] : read.samples) {
    samples.append(py::make_tuple(solution, count.to_string()));
  }
  return py::make_tuple(samples, strs_of(read.warnings), read.is_positional);
}

// The names must differ from one another.
std::vector<std::int32_t> order_by_number(const std::vector<std::string>& texts) {
  io::Names names;
  for (const std::string& text : texts) names.add(text);
  return io::order_by_number(names);
}

void set_bound(Options& options, const std::string& name) {
  const std::optional<Bound> bound = parse_bound(name);
  if (!bound) {
    throw py::value_error("there is no bound '" + name +
                          "'; choose auto, t, fortet, sdp, sdp-cuts, cycle, enumeration, "
                          "elimination or conflict");
  }
  options.bound = *bound;
}

void bind_options(py::module_& module) {
  py::class_<Options>(module, "Options")
      .def(py::init())
      .def_property(
          "bound", [](const Options& options) { return to_string(options.bound); }, set_bound)
      .def_readwrite("root_only", &Options::root_only)
      .def_readwrite("anchor", &Options::anchor)
      .def_readwrite("presolve", &Options::presolve)
      .def_readwrite("heuristics", &Options::heuristics)
      .def_readwrite("time_limit", &Options::time_limit)
      .def_readwrite("node_limit", &Options::node_limit)
      .def_readwrite("gap", &Options::gap)
      .def_readwrite("memory_limit", &Options::memory_limit)
      .def_readwrite("threads", &Options::threads)
      .def_readwrite("seed", &Options::seed)
      .def_readwrite("initial", &Options::initial)
      .def_readwrite("checkpoint", &Options::checkpoint)
      .def_readwrite("checkpoint_interval", &Options::checkpoint_interval)
      .def_readwrite("all", &Options::all)
      .def_readwrite("best", &Options::best)
      .def("set_within",
           [](Options& options, py::handle number) { options.within = decimal_of(number); })
      .def_readwrite("count", &Options::count)
      .def_readwrite("max_solutions", &Options::max_solutions);
}

void bind_solution_list(py::module_& module) {
  py::class_<SolutionList>(module, "SolutionList")
      .def("__len__", &SolutionList::size)
      .def("__getitem__", [](const SolutionList& list, std::size_t index) {
        const auto [value, solution] = list[index];
        return py::make_tuple(value.to_string(), solution);
      });
}

template <typename Running>
py::class_<Running> bind_job(py::module_& module, const char* name) {
  return py::class_<Running>(module, name)
      .def("cancel", &Running::cancel)
      .def("wait", [](const Running& job,
                      double seconds) { return without_gil([&] { return job.wait(seconds); }); })
      .def("take_progress",
           [](Running& job) -> py::object {
             const std::optional<Progress> progress = job.take_progress();
             return progress ? py::object(dict_of(*progress)) : py::none();
           })
      .def("outcome", [](const Running& job) { return dict_of(job.outcome()); });
}

// Constructing a job starts it.
void bind_jobs(py::module_& module) {
  py::class_<Recording>(module, "Recording")
      .def(py::init())
      .def_readwrite("certificate", &Recording::certificate)
      .def_readwrite("report", &Recording::report)
      .def_readwrite("title", &Recording::title)
      .def_readwrite("named_problem", &Recording::named_problem);
  bind_job<SolveJob>(module, "SolveJob")
      .def(py::init([](const std::shared_ptr<Problem>& problem, const Options& options,
                       const Recording& recording) {
        return std::make_unique<SolveJob>([=](const Observer& observer) {
          return solve_recorded(*problem, options, recording, observer);
        });
      }));
  bind_job<RootBoundJob>(module, "RootBoundJob")
      .def(py::init([](const std::shared_ptr<Problem>& problem, const Options& options) {
        return std::make_unique<RootBoundJob>(
            [=](const Observer& observer) { return measure_root(*problem, options, observer); });
      }));
}

// The scores against the optimum that the job has found.
py::dict compare(const Scores& scores, const Problem& problem, const SolveJob& job) {
  const Optimum optimum(job.outcome().result, problem.sense());
  // The gap and the ratio are those of sum / divisor.
  const auto row = [&](const Decimal& value, const Decimal& count, const Decimal& sum,
                       const Decimal& divisor) {
    return py::dict("value"_a = value.to_string(), "count"_a = count.to_string(),
                    "gap"_a = text_of(optimum.gap_of_value(sum, divisor)),
                    "ratio"_a = text_of(optimum.ratio_of(sum, divisor)), "violated"_a = py::list());
  };
  py::list each;
  for (const auto& [value, count, violated] : scores.each()) {
    const py::dict score = row(value, count, value, 1);
    for (const std::size_t place : violated) {
      score["violated"].attr("append")(str_of(constraint_name(problem, place)));
      for (const char* const field : {"gap", "ratio"}) score[field] = py::none();
    }
    each.append(score);
  }
  py::dict comparison("scores"_a = each, "best"_a = py::none(), "mean"_a = py::none(),
                      "note"_a = optimum.why_no_gap(), "optimal_share"_a = py::none(),
                      "optima_seen"_a = py::none());
  if (const std::optional<Decimal> value = optimum.value()) {
    comparison["optimal_share"] = text_of(scores.share_at(*value));
    comparison["optima_seen"] = scores.solutions_at(*value);
  }
  if (const std::optional<Decimal>& best = scores.best_value()) {
    const Decimal& count = scores.feasible_count();
    comparison["best"] = row(*best, scores.best_count(), *best, 1);
    comparison["mean"] = row(scores.mean().value(), count, scores.weighted_sum(), count);
  }
  return comparison;
}

void bind_scores(py::module_& module) {
  py::class_<Scores>(module, "Scores")
      .def(py::init<const Problem&>(), py::keep_alive<1, 2>())
      .def("add", [](Scores& scores, const Solution& solution,
                     py::handle count) { scores.add(solution, decimal_of(count)); })
      .def("best_solution", &Scores::best_solution)
      .def("compare", compare);
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  module.attr("version") = kVersion;
  bind_errors(module);
  bind_problem(module);
  bind_options(module);
  module.def("parse", parse);
  module.def("parse_samples", parse_samples);
  module.def("order_by_number", order_by_number);
  module.def("save_model", save_model);
  bind_solution_list(module);
  bind_jobs(module);
  bind_scores(module);
}

}  // namespace mcsolve::python
