#include "certificate/certificate_writer.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "certificate/certificate_writer_model.hpp"
#include "mcsolve/result.hpp"
#include "presolve/presolve.hpp"

namespace mcsolve {
namespace {

using enum CertificateRecord;

}  // namespace

class CertificateWriter::HeldRecord {
 public:
  HeldRecord(std::string_view bytes, std::size_t& total) : bytes_(bytes), total_(total) {
    total_ += bytes_.size();
  }
  HeldRecord(const HeldRecord&) = delete;
  HeldRecord& operator=(const HeldRecord&) = delete;
  ~HeldRecord() { total_ -= bytes_.size(); }

  std::string take() {
    total_ -= bytes_.size();
    return std::exchange(bytes_, {});
  }

 private:
  std::string bytes_;
  std::size_t& total_;
};

void CertificateWriter::flush() {
  sink_(bytes_.view());
  bytes_.clear();
}

void CertificateWriter::write_proof_of(const OpenNode& node) {
  if (node.proof) sink_(node.proof->take());
}

void CertificateWriter::on_presolve(const Encoding& encoding, const Presolved& presolved) {
  if (presolved_ == nullptr) sink_(kCertificateHeading);
  encoding_ = &encoding;
  presolved_ = &presolved;
  add_model(bytes_, encoding);
  bytes_.presolve(presolved);
  for (int block = 0; block < std::ssize(presolved.blocks()); ++block) {
    const Graph& graph = presolved.blocks()[block];
    const Rows& rows = presolved.block_rows(block);
    incumbents_.push_back(rows.hold_in(Sides(graph.vertex_count())) ? 0
                                                                    : graph.negative_weight() - 1);
  }
  flush();
}

bool CertificateWriter::has_rows(const NodeView& node) const {
  return !presolved_->block_rows(node.block).empty();
}

void CertificateWriter::on_tree(const TreeEvent& tree) {
  const int index = static_cast<int>(block_of_tree_.size());
  block_of_tree_.push_back(tree.block);
  open_[tree.root] = {index, node_count_++, tree.graph.positive_weight(), nullptr};
  const Vertex padding =
      tree.graph.vertex_count() - presolved_->blocks()[tree.block].vertex_count();
  bytes_.record(kTree).natural(tree.block).natural(padding);
  flush();
}

void CertificateWriter::on_bound(const NodeView& node, Weight bound, const Proof& proof) {
  OpenNode& open = open_.at(node.id);
  if (proof.replay) {
    bytes_.replay(open.number, bound, *proof.replay, has_rows(node));
  } else {
    bytes_.record(kBound).natural(open.number).integer(bound).proof(proof, has_rows(node));
  }
  open.bound = bound;
  open.proof = std::make_shared<HeldRecord>(bytes_.view(), held_bytes_);
  bytes_.clear();
}

void CertificateWriter::on_fixing(const NodeView& node, FixingReason reason,
                                  std::span<const Decision> fixed, const Proof& proof) {
  // In the order of FixingReason.
  constexpr std::array kRecords{kReducedCost, kPersistency, kPropagation};
  bytes_.record(kRecords.at(static_cast<int>(reason)));
  bytes_.natural(std::exchange(open_.at(node.id).number, node_count_++)).decisions(fixed);
  if (reason != FixingReason::kPropagation) bytes_.proof(proof, has_rows(node));
  flush();
}

void CertificateWriter::on_node(const NodeView& node, const NodeEnd& end) {
  const OpenNode open = open_.at(node.id);
  switch (end.fate) {
    case NodeFate::kStopped:
      return;
    case NodeFate::kPruned:
    case NodeFate::kPrunedByParent:
      write_proof_of(open);
      break;
    case NodeFate::kExhausted:
      bytes_.record(kBound).natural(open.number).integer(end.cutoff - 1).proof({}, has_rows(node));
      flush();
      break;
    case NodeFate::kEnumerated:
      bytes_.replay(open.number, end.cutoff - 1, end.replay, has_rows(node));
      flush();
      break;
    case NodeFate::kBranched:
      if (held_bytes_ > most_held_bytes_) write_proof_of(open);
      for (const NodeId child : {end.first_child, end.second_child}) {
        open_[child] = {open.tree, node_count_++, open.bound, open.proof};
      }
      bytes_.record(end.symmetries.empty() ? kBranch : kOrbitalBranch);
      bytes_.natural(open.number).decision(end.branch);
      if (!end.symmetries.empty()) bytes_.symmetries(end.symmetries);
      flush();
      break;
  }
  open_.erase(node.id);
}

void CertificateWriter::on_incumbent(int block, Weight weight, const Sides&, std::string_view) {
  incumbents_[block] = std::max(incumbents_[block], weight);
}

// What the search believes: a tree is bounded by the incumbent and by its open nodes.
std::vector<Weight> CertificateWriter::block_bounds() const {
  std::vector<Weight> of_tree;
  for (const int block : block_of_tree_) of_tree.push_back(incumbents_[block]);
  for (const auto& [id, node] : open_)
    of_tree[node.tree] = std::max(of_tree[node.tree], node.bound);
  std::vector<Weight> of_block;
  for (const Graph& block : presolved_->blocks()) of_block.push_back(block.positive_weight());
  for (std::size_t tree = 0; tree < of_tree.size(); ++tree) {
    Weight& bound = of_block[block_of_tree_[tree]];
    bound = std::min(bound, of_tree[tree]);
  }
  return of_block;
}

void CertificateWriter::end_pass(CertificateRecord record, const Solution* best) {
  for (const auto& [id, node] : open_) write_proof_of(node);
  if (best != nullptr && !encoding_->order_levels().empty()) add_order(bytes_, *encoding_, *best);
  bytes_.record(record);
  for (const Weight bound : block_bounds()) bytes_.integer(bound);
  open_.clear();
  incumbents_.clear();
  block_of_tree_.clear();
  node_count_ = 0;
}

void CertificateWriter::on_pass_end() { end_pass(kNextPass, nullptr); }

void CertificateWriter::on_finish(const Result& result, const TimeSpent&) {
  const bool is_infeasible = result.status == Status::kInfeasible;
  end_pass(result.has_solution ? kEnd : kEndWithoutSolution,
           result.has_solution ? &result.solution : nullptr);
  if (!result.has_solution) bytes_.natural(is_infeasible);
  if (!is_infeasible) bytes_.text(result.bound.to_string());
  if (result.has_solution) {
    bytes_.text(result.value.to_string()).natural(result.solution.size());
    for (const VariableValue value : result.solution) bytes_.integer(value);
  }
  flush();
}

}  // namespace mcsolve
