// Between Python's objects and the library's. Exact numbers go out as text.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstdint>
#include <cstring>
#include <functional>
#include <future>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "mcsolve/problem.hpp"

namespace mcsolve::python {

namespace py = pybind11;
using py::literals::operator""_a;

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

// For long work without the GIL: a function that throws once Ctrl-C has been pressed.
std::function<void()> interrupt_poll();

Decimal decimal_of(py::handle number);
Decimal decimal_of(double number);
template <std::integral Integer>
Decimal decimal_of(Integer number) {
  return +number;
}

std::optional<std::string> text_of(const std::optional<Decimal>& number);

// A message or a name may quote bytes of a file that are not UTF-8.
py::str str_of(std::string_view bytes);
py::list strs_of(const std::vector<std::string>& texts);

// Ints, but the text of its exact value for a continuous variable.
py::list list_of(const Problem& problem, const Solution& solution);

// Calls `use` with a value of the type of the buffer's items.
template <typename Use>
void with_item_type(const py::buffer_info& buffer, Use use) {
  const char code = buffer.format.back();
  const auto is = [&](auto item, std::string_view codes) {
    if (sizeof item != buffer.itemsize || codes.find(code) == std::string_view::npos) return false;
    use(item);
    return true;
  };
  constexpr std::string_view kSigned = "bhilq";
  constexpr std::string_view kUnsigned = "?BHILQ";
  if (is(std::int8_t(), kSigned) || is(std::int16_t(), kSigned) || is(std::int32_t(), kSigned) ||
      is(std::int64_t(), kSigned) || is(std::uint8_t(), kUnsigned) ||
      is(std::uint16_t(), kUnsigned) || is(std::uint32_t(), kUnsigned) ||
      is(std::uint64_t(), kUnsigned) || is(float(), "f") || is(double(), "d")) {
    return;
  }
  throw py::type_error("an array cannot have items of the format '" + buffer.format + "'");
}

// A field of a record array need not be aligned.
template <typename Item>
Item item_at(const py::buffer_info& buffer, py::ssize_t offset) {
  Item item;
  std::memcpy(&item, static_cast<const char*>(buffer.ptr) + offset, sizeof item);
  return item;
}

// Calls `use` with the place and the value of each item of a vector, or of any other iterable.
template <typename Use>
void for_each_item(py::handle items, Use use) {
  if (!PyObject_CheckBuffer(items.ptr())) {
    for (std::size_t place = 0; const py::handle item : items) use(place++, item);
    return;
  }
  const py::buffer_info buffer = py::reinterpret_borrow<py::buffer>(items).request();
  if (buffer.ndim != 1) throw py::value_error("expected a vector, not an array of more dimensions");
  with_item_type(buffer, [&]<typename Item>(Item) {
    for (py::ssize_t k = 0; k < buffer.shape[0]; ++k) {
      use(k, item_at<Item>(buffer, k * buffer.strides[0]));
    }
  });
}

// One for each file of the module.
void bind_problems(py::module_& module);
void bind_jobs(py::module_& module);
void bind_scores(py::module_& module);

}  // namespace mcsolve::python
