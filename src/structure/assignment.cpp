#include "structure/assignment.hpp"

#include <algorithm>
#include <utility>

#include "structure/row_classes.hpp"

namespace mcsolve {
namespace {

constexpr int kNone = Assignment::kNone;
constexpr Work kAssignmentWorkPerTerm = 30;

// The one-hot rows in breadth-first order, so that the first of them decides for all the others
// which of two crossing families the items are.
std::vector<int> one_hot_rows(const std::vector<Row>& rows, Vertex vertex_count) {
  std::vector<std::uint8_t> is_waiting(rows.size());
  std::vector<std::vector<int>> rows_at(vertex_count);
  for (int r = 0; r < std::ssize(rows); ++r) {
    is_waiting[r] = classify(rows[r]) == RowClass::kOneHot;
    if (!is_waiting[r]) continue;
    for (const RowTerm& term : rows[r].terms) rows_at[term.vertex].push_back(r);
  }
  std::vector<int> order;
  const auto enqueue = [&](int row) {
    if (std::exchange(is_waiting[row], false)) order.push_back(row);
  };
  std::size_t next = 0;
  for (int first = 0; first < std::ssize(rows); ++first) {
    for (enqueue(first); next < order.size(); ++next) {
      for (const RowTerm& term : rows[order[next]].terms)
        std::ranges::for_each(std::exchange(rows_at[term.vertex], {}), enqueue);
    }
  }
  return order;
}

bool add_item(const Row& row, Assignment& assignment) {
  const auto is_unused = [&](const RowTerm& term) {
    return assignment.literals[term.vertex].item == kNone;
  };
  if (!std::ranges::all_of(row.terms, is_unused)) return false;
  const int sign = packing_sign(row), item = static_cast<int>(assignment.items.size());
  std::vector<Vertex>& members = assignment.items.emplace_back();
  for (const auto& [v, a] : row.terms) {
    assignment.literals[v] = {item, kNone, sign * a > 0};
    members.push_back(v);
  }
  return true;
}

bool add_place(const Row& row, Assignment& assignment) {
  const int sign = packing_sign(row), place = static_cast<int>(assignment.is_required.size());
  const auto fits = [&](const RowTerm& term) {
    const Assignment::Literal& literal = assignment.literals[term.vertex];
    return literal.item != kNone && literal.place == kNone &&
           literal.value == (sign * term.coefficient > 0);
  };
  if (sign == 0 || !std::ranges::all_of(row.terms, fits)) return false;
  for (const RowTerm& term : row.terms) assignment.literals[term.vertex].place = place;
  assignment.is_required.push_back(row.is_equation());
  return true;
}

}  // namespace

Assignment find_assignment(const Rows& rows, Vertex vertex_count, WorkMeter& meter) {
  const std::vector<Row>& list = rows.list;
  Assignment assignment;
  assignment.literals.resize(vertex_count);
  std::vector<std::uint8_t>& is_left = assignment.is_side_constraint;
  is_left.assign(list.size(), true);
  for (const int r : one_hot_rows(list, vertex_count)) is_left[r] = !add_item(list[r], assignment);
  for (std::size_t r = 0; r < list.size(); ++r) {
    meter.charge(kAssignmentWorkPerTerm * std::ssize(list[r].terms));
    // A pair is a conflict. As a place it would block more moves than it allows.
    if (is_left[r] && list[r].terms.size() > 2) is_left[r] = !add_place(list[r], assignment);
  }
  return assignment;
}

}  // namespace mcsolve
