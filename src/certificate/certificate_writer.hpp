// Streams a proof of the result for mccheck; docs/certificates.md describes the format.
//
// A node's bound matters only if the node is closed or left open with it, or a descendant that
// found no better one. So the latest proof of each open node is held back, and written on demand.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "certificate/certificate_bytes.hpp"
#include "search/events.hpp"

namespace mcsolve {

// For one solve that starts at the root, so not for one resumed from a checkpoint. The certificate
// is whole after on_finish.
class CertificateWriter : public SearchObserver {
 public:
  using Sink = std::function<void(std::string_view)>;

  // Once more than `most_held_bytes` are held back, the file grows instead of the memory.
  explicit CertificateWriter(Sink sink, std::size_t most_held_bytes = 32 << 20)
      : sink_(std::move(sink)), most_held_bytes_(most_held_bytes) {}

  Interests interests() const override { return {.nodes = true, .proofs = true}; }
  void on_presolve(const Encoding& encoding, const Presolved& presolved) override;
  void on_pass_end() override;
  void on_tree(const TreeEvent& tree) override;
  void on_bound(const NodeView& node, Weight bound, const Proof& proof) override;
  void on_fixing(const NodeView& node, FixingReason reason, std::span<const Decision> fixed,
                 const Proof& proof) override;
  void on_node(const NodeView& node, const NodeEnd& end) override;
  void on_incumbent(int block, Weight weight, const Sides&, std::string_view) override;
  void on_finish(const Result& result, const TimeSpent&) override;

 private:
  // A bound record that has not been written yet; empty once it has.
  class HeldRecord;

  struct OpenNode {
    int tree;
    // The certificate numbers its own nodes, because each fixing makes one.
    std::int64_t number;
    Weight bound;
    std::shared_ptr<HeldRecord> proof;
  };

  void flush();
  void write_proof_of(const OpenNode& node);
  bool has_rows(const NodeView& node) const;
  void end_pass(CertificateRecord record, const Solution* best);
  std::vector<Weight> block_bounds() const;

  Sink sink_;
  std::size_t most_held_bytes_;
  CertificateBytes bytes_;
  const Encoding* encoding_ = nullptr;
  const Presolved* presolved_ = nullptr;
  std::vector<Weight> incumbents_;
  std::vector<int> block_of_tree_;
  std::int64_t node_count_ = 0;
  std::size_t held_bytes_ = 0;
  std::map<NodeId, OpenNode> open_;
};

}  // namespace mcsolve
