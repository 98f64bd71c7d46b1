#include "observe/explanation.hpp"

#include <algorithm>
#include <cmath>

#include "bounds/rlt/rlt_relaxation.hpp"
#include "io/text/text.hpp"
#include "mcsolve/result.hpp"
#include "model/encoding.hpp"

namespace mcsolve {
namespace {

using std::to_string;

constexpr int kWidth = 80;
constexpr int kNodeIndent = 2;
constexpr int kItemIndent = 4;
constexpr int kLabelWidth = 11;
// About four lines.
constexpr int kMaxEdgesListed = 30;

// Three decimals hide the LP's rounding noise.
std::string number(double value) { return rounded_text(std::round(value * 1e3) / 1e3, 15); }

std::string& append_item(std::string& list, const std::string& item) {
  return list.append(list.empty() ? "" : ", ").append(item);
}

}  // namespace

void Explanation::on_presolve(const Encoding& encoding, const Presolved&) {
  const Graph& graph = encoding.graph();
  if (!names_.empty())
    say(0, "The weights were rounded, and that has left a gap. Another pass follows.");
  is_rlt_ = suits_rlt(graph, encoding.rows());
  names_.clear();
  int auxiliaries = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (const auto variable = encoding.variable_of(v)) {
      names_.push_back(printable(problem_.name(*variable)));
    } else {
      names_.push_back(v == encoding.reference_vertex() ? "reference"
                                                        : "aux" + to_string(++auxiliaries));
    }
  }

  std::string edges;
  for (const auto& [u, v, weight] : graph.edges()) {
    append_item(edges, "w(" + names_[u] + ',' + names_[v] + ")=" + to_string(weight));
  }
  const bool listed = !edges.empty() && graph.edge_count() <= kMaxEdgesListed;
  say(0, "The graph has " + io::counted(graph.vertex_count(), "vertex", "vertices") + " and " +
             io::counted(graph.edge_count(), "edge", "edges") + (listed ? ": " + edges : "") + '.');
  if (auxiliaries > 0)
    say(0, "A vertex named aux is no variable of yours, but a bit of one or a product of some.");
  const Decimal& unit = encoding.unit();
  if (encoding.bound(0) != 0 || unit != 1) {
    say(0, "It stands for your problem, whose objective is " +
               rounded_text(encoding.approximate(0), 15) + (unit < 0 ? " - " : " + ") +
               abs(unit).to_string() + "·cut. The numbers below are weights of cuts.");
  }
}

void Explanation::on_tree(const TreeEvent& tree) {
  anchor_ = tree.anchor;
  if (anchor_ == std::ssize(names_)) {
    names_.emplace_back("anchor");
    say(0, "No vertex is held in place, and x is a vertex's side, 0 or 1.");
  } else {
    say(0, "Vertex " + names_[anchor_] + " is the anchor, and stays on side 0. Each other vertex " +
               "has a variable x for its side.");
  }
  if (is_rlt_) {
    return say(0,
               "Under these constraints the RLT bound takes the place of t. It multiplies each of "
               "them by each variable, and solves that LP roughly, by a first-order method and "
               "without the oracle.");
  }
  say(0,
      "The LP maximises t plus a linear term, where t stands for all products of free variables. "
      "An oracle supplies the rows that hold t down. Each LP starts with one mean of such rows: "
      "at the root, of all of them; below, of those that proved the last bound on its path.");
}

void Explanation::enter(const NodeView& node) {
  if (node.id == current_node_) return;
  current_node_ = node.id;
  round_number_ = 0;
  std::string decisions;
  for (const Decision& decision : node.decisions) append_item(decisions, decision_text(decision));
  sink_("\n");
  const std::string title = "Node " + to_string(node.id);
  say(0, node.parent == kNoNode
             ? title + ", the root"
             : title + ", a child of node " + to_string(node.parent) + ", with " + decisions);
}

void Explanation::on_round(const NodeView& node, const Round& round) {
  enter(node);
  if (is_rlt_) {
    return say(kNodeIndent, "Round " + to_string(++round_number_) + ": " +
                                io::counted(round.iterations, "iteration", "iterations") +
                                " give the bound " + number(round.value) + '.');
  }
  if (round.frank_wolfe_steps > 0) {
    say(kNodeIndent, "Frank–Wolfe first improves the mean row, in " +
                         io::counted(round.frank_wolfe_steps, "call", "calls") +
                         " of the oracle. Each asks for the row whose slopes most oppose the "
                         "mean's, and mixes it in so that they cancel.");
  }
  say(kNodeIndent, "Round " + to_string(++round_number_) + ": after " +
                       io::counted(round.iterations, "pivot", "pivots") + ", the LP of " +
                       io::counted(round.rows, "row", "rows") + " gives the bound " +
                       number(round.value) + '.');
  if (round.oracle != nullptr) tell_oracle_step(*round.oracle, round.cuts_added > 0);
}

void Explanation::tell_oracle_step(const OracleStep& step, bool row_added) {
  std::vector<Vertex> n0;
  std::vector<Vertex> n1;
  for (const Vertex v : step.order) (step.separation_point[v] >= 0.5 ? n1 : n0).push_back(v);
  say_item("LP point", point_text(step.lp_point, step.order) + ", t=" + number(step.t));
  say_item("asked at", point_text(step.separation_point, step.order));
  say_item("split", "N₀ = {" + vertex_list(n0) + "}, N₁ = {" + vertex_list(n1) + '}');
  say_item("order", vertex_list(step.order));
  say_item("row", row_text(step));
  say_item("violation", number(step.violation) +
                            (row_added ? ", so the row joins the LP" : "; the rounds end here"));
}

void Explanation::on_fixing(const NodeView& node, FixingReason reason,
                            std::span<const Decision> fixed, const Proof&) {
  enter(node);
  std::string decisions;
  for (const Decision& decision : fixed) append_item(decisions, decision_text(decision));
  if (reason == FixingReason::kPropagation) {
    return say(kNodeIndent, fixed.front().u == fixed.front().v
                                ? "No cut of this node satisfies the constraints."
                                : "The constraints fix " + decisions + '.');
  }
  say(kNodeIndent, reason == FixingReason::kPersistency
                       ? "Persistency fixes " + decisions + ": some best cut of this node agrees."
                       : "Reduced costs fix " + decisions + ": no better cut disagrees.");
}

void Explanation::on_node(const NodeView& node, const NodeEnd& end) {
  enter(node);
  if (round_number_ == 0 && is_rlt_ && end.fate == NodeFate::kPruned) {
    say(kNodeIndent, "No iteration is needed: the bound is low enough at once.");
  } else if (round_number_ == 0 && end.fate == NodeFate::kBranched) {
    say(kNodeIndent, "No LP is solved, since it could not prune, or not cheaply.");
  } else if (round_number_ == 0 && end.fate == NodeFate::kPruned) {
    say(kNodeIndent, "No LP is needed: the signs of the weights give a bound.");
  }
  const std::string bound = to_string(end.bound);
  const std::string need = "a better cut needs " + to_string(end.cutoff);
  switch (end.fate) {
    case NodeFate::kBranched:
      return say(kNodeIndent, "The safe bound is " + bound + " and " + need + ", so branch: node " +
                                  to_string(end.first_child) + " takes " +
                                  decision_text(end.branch) + ", and node " +
                                  to_string(end.second_child) + " takes " +
                                  decision_text(end.branch.negated()) + '.');
    case NodeFate::kPruned:
      return say(kNodeIndent, "The safe bound is " + bound + " and " + need + ", so prune.");
    case NodeFate::kPrunedByParent:
      return say(kNodeIndent, "It inherits the bound " + bound + " and " + need + ", so prune.");
    case NodeFate::kExhausted:
    case NodeFate::kEnumerated:
      return say(kNodeIndent, "Nothing is left to decide.");
    case NodeFate::kStopped:
      return say(kNodeIndent, "The search stops here, with the safe bound " + bound + '.');
  }
}

void Explanation::on_incumbent(int, Weight weight, const Sides& sides, std::string_view source) {
  std::vector<Vertex> across;
  for (Vertex v = 0; v < std::ssize(sides); ++v) {
    if (sides[v] != (anchor_ < std::ssize(sides) ? sides[anchor_] : 0)) across.push_back(v);
  }
  say(0, (source == "tree" ? "* The search reaches the cut {" : "* A heuristic finds the cut {") +
             vertex_list(across) + "}, of weight " + to_string(weight) + '.');
}

void Explanation::on_finish(const Result& result, const TimeSpent&) {
  const std::string nodes = io::counted(result.nodes, "node", "nodes");
  sink_("\n");
  if (result.status == Status::kInfeasible) {
    say(0, "No node is open after " + nodes + ", so no solution satisfies the constraints.");
  } else if (!result.has_solution) {
    say(0, "After " + nodes + " no solution is known, and the bound is " +
               result.bound.to_string() + '.');
  } else if (result.status == Status::kOptimal) {
    const std::string within = result.tolerance ? ", within " + result.tolerance->to_string() : "";
    say(0, "No node is open after " + nodes + ", so " + result.value.to_string() + " is optimal" +
               within + '.');
  } else {
    say(0, "After " + nodes + " the best value is " + result.value.to_string() +
               " and the bound is " + result.bound.to_string() + '.' +
               (result.status == Status::kNodeLimit ? " A larger --node-limit goes further." : ""));
  }
}

void Explanation::say(int indent, const std::string& sentence) {
  sink_(std::string(indent, ' ') + wrapped(sentence, indent, kWidth) + '\n');
}

void Explanation::say_item(std::string label, const std::string& text) {
  label.resize(kLabelWidth, ' ');
  sink_(std::string(kItemIndent, ' ') + label + wrapped(text, kItemIndent + kLabelWidth, kWidth) +
        '\n');
}

std::string Explanation::variable(Vertex v) const {
  const bool is_number = names_[v].find_first_not_of("0123456789") == std::string::npos;
  return is_number ? 'x' + names_[v] : "x[" + names_[v] + ']';
}

std::string Explanation::vertex_list(const std::vector<Vertex>& vertices) const {
  std::string list;
  for (const Vertex v : vertices) append_item(list, names_[v]);
  return list;
}

std::string Explanation::point_text(const std::vector<double>& point,
                                    std::vector<Vertex> vertices) const {
  std::ranges::sort(vertices);
  std::string list;
  for (const Vertex v : vertices) append_item(list, variable(v) + '=' + number(point[v]));
  return list;
}

std::string Explanation::row_text(const OracleStep& step) const {
  std::string sum = step.constant != 0 ? number(step.constant) : "";
  for (Vertex v = 0; v < std::ssize(step.coefficients); ++v) {
    const double coefficient = step.coefficients[v];
    if (coefficient == 0) continue;
    if (coefficient < 0 || !sum.empty()) sum += coefficient < 0 ? " - " : " + ";
    if (std::abs(coefficient) != 1) sum += number(std::abs(coefficient)) + "·";
    sum += variable(v);
  }
  return "t ≤ " + (sum.empty() ? "0" : sum);
}

std::string Explanation::decision_text(const Decision& decision) const {
  if (decision.u == anchor_) return variable(decision.v) + (decision.opposite ? "=1" : "=0");
  return variable(decision.u) + (decision.opposite ? "≠" : "=") + variable(decision.v);
}

}  // namespace mcsolve
