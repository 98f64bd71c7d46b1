#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <stdexcept>
#include <utility>
#include <vector>

#include "mcsolve/decimal.hpp"
#include "mcsolve/solution.hpp"

namespace mcsolve {

struct ListedSolution {
  Decimal value;
  /// In the form of Result::solution.
  Solution solution;
};

/// Solutions, best first. They are held in a compact form, and each is built when it is asked for.
class SolutionList {
 public:
  struct Iterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = ListedSolution;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = ListedSolution;

    const SolutionList* list = nullptr;
    std::size_t index = 0;

    ListedSolution operator*() const { return (*list)[index]; }
    Iterator& operator++() {
      ++index;
      return *this;
    }
    Iterator operator++(int) { return {list, index++}; }
    bool operator==(const Iterator&) const = default;
  };

  SolutionList() = default;
  SolutionList(std::size_t size, std::function<ListedSolution(std::size_t)> build)
      : size_(size), build_(std::move(build)) {}

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  /// Throws std::out_of_range.
  ListedSolution operator[](std::size_t index) const {
    if (index >= size_) throw std::out_of_range("there is no solution with that index");
    return build_(index);
  }
  Iterator begin() const { return {this, 0}; }
  Iterator end() const { return {this, size_}; }

 private:
  std::size_t size_ = 0;
  std::function<ListedSolution(std::size_t)> build_;
};

}  // namespace mcsolve
