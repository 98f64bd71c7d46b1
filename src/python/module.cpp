// mcsolve._core: thin bindings of the C++ library, which the package mcsolve wraps.
#include <chrono>
#include <cmath>
#include <system_error>

#include "mcsolve/error.hpp"
#include "mcsolve/version.hpp"
#include "python/conversions.hpp"

namespace mcsolve::python {
namespace {

// Converts any number to an int, a float or a decimal.Decimal, or says why it is none.
py::object exact_number(py::handle number) {
  return py::module_::import("mcsolve._numbers").attr("exact")(number);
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

}  // namespace

std::function<void()> interrupt_poll() {
  using Clock = std::chrono::steady_clock;
  // Taking the GIL from a busy thread costs 5 ms.
  static constexpr std::chrono::milliseconds kInterval(100);
  return [last = Clock::now()]() mutable {
    if (Clock::now() - last < kInterval) return;
    last = Clock::now();
    const py::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  };
}

// The shortest digits of 2^60 end in zeros, but a whole number is surely meant as it is.
Decimal decimal_of(double number) {
  if (!std::isfinite(number)) exact_number(py::float_(number));
  const bool is_whole = std::abs(number) < 0x1p63 && number == std::trunc(number);
  return is_whole ? Decimal(static_cast<std::int64_t>(number)) : Decimal(number);
}

Decimal decimal_of(py::handle number) {
  if (PyFloat_Check(number.ptr())) return decimal_of(PyFloat_AS_DOUBLE(number.ptr()));
  if (PyLong_Check(number.ptr())) {
    int overflow = 0;
    const long long word = PyLong_AsLongLongAndOverflow(number.ptr(), &overflow);
    if (overflow == 0) return word;
  }
  const py::object converted = exact_number(number);
  if (PyFloat_Check(converted.ptr())) return decimal_of(converted);
  std::optional<Decimal> parsed = Decimal::parse(std::string(py::str(converted)));
  if (!parsed) throw py::value_error("a coefficient has too many digits, or too large an exponent");
  return std::move(*parsed);
}

std::optional<std::string> text_of(const std::optional<Decimal>& number) {
  return number ? std::optional(number->to_string()) : std::nullopt;
}

py::str str_of(std::string_view bytes) {
  return py::reinterpret_steal<py::str>(
      PyUnicode_DecodeUTF8(bytes.data(), std::ssize(bytes), "replace"));
}

py::list strs_of(const std::vector<std::string>& texts) {
  py::list list;
  for (const std::string& text : texts) list.append(str_of(text));
  return list;
}

py::list list_of(const Problem& problem, const Solution& solution) {
  py::list list = py::cast(solution);
  if (problem.domains().empty() || solution.empty()) return list;
  const std::vector<Decimal> values = problem.values(solution);
  for (const auto& [variable, domain] : problem.domains()) {
    if (domain.is_continuous) list[variable] = values[variable].to_string();
  }
  return list;
}

PYBIND11_MODULE(_core, module) {
  module.attr("version") = kVersion;
  bind_errors(module);
  bind_problems(module);
  bind_jobs(module);
  bind_scores(module);
}

}  // namespace mcsolve::python
