// Tells the story of a run of the t bound without presolve, for a reader. It computes nothing:
// every number comes from the events of the real search.
#pragma once

#include <string>
#include <vector>

#include "mcsolve/problem.hpp"
#include "observe/text.hpp"
#include "search/events.hpp"

namespace mcsolve {

class Explanation : public SearchObserver {
 public:
  Explanation(TextSink sink, const Problem& problem) : sink_(std::move(sink)), problem_(problem) {}

  Interests interests() const override { return {.nodes = true, .oracle_steps = true}; }
  void on_presolve(const Encoding& encoding, const Presolved&) override;
  void on_tree(const TreeEvent& tree) override;
  void on_round(const NodeView& node, const Round& round) override;
  void on_fixing(const NodeView& node, FixingReason reason, std::span<const Decision> fixed,
                 const Proof&) override;
  void on_node(const NodeView& node, const NodeEnd& end) override;
  void on_incumbent(int, Weight weight, const Sides& sides, std::string_view source) override;
  void on_finish(const Result& result, const TimeSpent&) override;

 private:
  void enter(const NodeView& node);
  void tell_oracle_step(const OracleStep& step, bool row_added);
  void say(int indent, const std::string& sentence);
  void say_item(std::string label, const std::string& text);

  std::string variable(Vertex v) const;
  std::string vertex_list(const std::vector<Vertex>& vertices) const;
  std::string point_text(const std::vector<double>& point, std::vector<Vertex> vertices) const;
  std::string row_text(const OracleStep& step) const;
  std::string decision_text(const Decision& decision) const;

  TextSink sink_;
  const Problem& problem_;
  std::vector<std::string> names_;
  Vertex anchor_ = 0;
  bool is_rlt_ = false;
  NodeId current_node_ = kNoNode;
  int round_number_ = 0;
};

}  // namespace mcsolve
