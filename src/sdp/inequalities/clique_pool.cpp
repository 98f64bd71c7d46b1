#include "sdp/inequalities/clique_pool.hpp"

#include <algorithm>
#include <bit>

namespace mcsolve::sdp {
namespace {

constexpr std::size_t kMinSlots = 256;

// Reversing all signs changes nothing, so at most size / 2 of them need be negative.
constexpr int group_index(int size, int negative_count) {
  const int half = size / 2;
  return half * (half + 1) / 2 - 1 + negative_count;
}

constexpr int kShortGroups = group_index(kMaxCliqueSize + 2, 0);

void reserve_one_more(CliqueGroup& group) {
  if (group.count < std::ssize(group.keys)) return;
  const int capacity = padded(2 * group.count + 1);
  group.members.resize(capacity * group.size);
  group.keys.resize(capacity);
  group.multipliers.resize(capacity);
  group.trial_multipliers.resize(capacity);
  group.rhos.resize(capacity);
}

}  // namespace

Clique CliqueGroup::clique(int index) const {
  Clique result;
  for (int a = 0; a < size; ++a) result.members[result.size++] = member(index, a);
  return result;
}

CliqueBatch take_front(CliqueBatch& batch, int count) {
  CliqueBatch front = batch;
  front.count = count;
  batch.count -= count;
  batch.members += count * batch.size;
  batch.multipliers += count;
  batch.rhos += count;
  batch.trial_multipliers += count;
  return front;
}

CliquePool::CliquePool() : slots_(kMinSlots) {
  for (int size = 3; size <= kMaxCliqueSize; size += 2) {
    for (int negative_count = 0; negative_count <= size / 2; ++negative_count)
      groups_.push_back({size, size - negative_count});
  }
}

int CliquePool::short_count() const {
  int count = count_;
  for (const CliqueGroup& group : groups().subspan(kShortGroups)) count -= group.count;
  return count;
}

CliqueGroup& CliquePool::group_for(int size, int negative_count) {
  if (size <= kMaxCliqueSize) return groups_[group_index(size, negative_count)];
  for (CliqueGroup& group : groups_) {
    if (group.size == size && group.positive_count == size - negative_count) return group;
  }
  groups_.push_back({size, size - negative_count});
  return groups_.back();
}

Clique CliquePool::clique(int index) const {
  const CliqueGroup* group = groups_.data();
  for (; index >= group->count; ++group) index -= group->count;
  return group->clique(index);
}

std::vector<VertexSums> CliquePool::sums_at_vertices(int size) const {
  std::vector<VertexSums> sums(size);
  for (const CliqueGroup& group : groups_) {
    for (int c = 0; c < group.count; ++c) {
      const VertexSums own{group.multipliers[c], group.rhos[c]};
      for (const int v : std::span(group.members_of(c), group.size))
        sums[v] = {sums[v].multipliers + own.multipliers, sums[v].rhos + own.rhos};
    }
  }
  return sums;
}

void CliquePool::clear() {
  groups_.resize(kShortGroups);
  for (CliqueGroup& group : groups_) group.count = 0;
  count_ = member_count_ = 0;
  std::ranges::fill(slots_, Slot{});
}

std::size_t CliquePool::find(std::uint32_t key) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = (key >> 8) & mask;
  while (slots_[slot].key != key && slots_[slot].key != 0) slot = (slot + 1) & mask;
  return slot;
}

bool CliquePool::add(Members clique, float multiplier, float rho) {
  const auto size = static_cast<int>(clique.size());
  int negative_count = 0;
  for (const Member& member : clique) negative_count += member.sign < 0;
  const bool reversed = 2 * negative_count > size;
  CliqueGroup& group = group_for(size, reversed ? size - negative_count : negative_count);

  const std::uint32_t key = key_of(clique);
  Slot& slot = slots_[find(key)];
  if (slot.key == key) {
    if (static_cast<int>(slot.index) < group.count) group.multipliers[slot.index] += multiplier;
    return false;
  }
  reserve_one_more(group);
  const int index = group.count++;
  slot = {key, static_cast<std::uint32_t>(index)};
  int front = index * group.size;
  int back = front + group.size - 1;
  for (const auto [vertex, sign] : clique) {
    const bool positive = (sign > 0) != reversed;
    group.members[positive ? front : back] = vertex;
    front += positive;
    back -= !positive;
  }
  group.keys[index] = key;
  group.multipliers[index] = group.trial_multipliers[index] = multiplier;
  group.rhos[index] = rho;
  member_count_ += size;
  if (2 * ++count_ > std::ssize(slots_)) rebuild_slots();
  return true;
}

void CliquePool::scale_rhos(float factor) {
  for (CliqueGroup& group : groups_) {
    for (int c = 0; c < group.count; ++c) group.rhos[c] *= factor;
  }
}

void CliquePool::extrapolate(float momentum) {
  for (CliqueGroup& group : groups_) {
    for (int c = 0; c < group.count; ++c) {
      float& multiplier = group.multipliers[c];
      multiplier =
          std::max(0.0F, multiplier + momentum * (multiplier - group.trial_multipliers[c]));
    }
  }
}

CliqueBatch CliquePool::batch(int index) {
  CliqueGroup& group = groups_[index];
  for (int c = group.count; c < padded(group.count); ++c) {
    group.multipliers[c] = group.trial_multipliers[c] = 0;
    group.rhos[c] = 1;
  }
  return {group.count,
          group.size,
          group.positive_count,
          group.members.data(),
          group.multipliers.data(),
          group.rhos.data(),
          group.trial_multipliers.data()};
}

void CliquePool::accept_trial_multipliers() {
  for (CliqueGroup& group : groups_) {
    group.multipliers.swap(group.trial_multipliers);
    for (int c = group.count - 1; c >= 0; --c) {
      if (group.multipliers[c] > 0) continue;
      const int last = --group.count;
      std::copy_n(group.members_of(last), group.size, &group.members[c * group.size]);
      group.keys[c] = group.keys[last];
      group.multipliers[c] = group.multipliers[last];
      group.trial_multipliers[c] = group.trial_multipliers[last];
      group.rhos[c] = group.rhos[last];
      --count_;
      member_count_ -= group.size;
    }
  }
  rebuild_slots();
}

void CliquePool::rebuild_slots() {
  slots_.assign(std::max(kMinSlots, std::bit_ceil(4U * static_cast<std::size_t>(count_))), {});
  for (const CliqueGroup& group : groups_) {
    for (int c = 0; c < group.count; ++c) {
      slots_[find(group.keys[c])] = {group.keys[c], static_cast<std::uint32_t>(c)};
    }
  }
}

}  // namespace mcsolve::sdp
