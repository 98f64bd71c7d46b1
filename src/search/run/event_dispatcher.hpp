#pragma once

#include <mutex>
#include <span>

#include "search/events.hpp"

namespace mcsolve {

// All the observers of a solve. It lets one thread at a time speak to them.
class EventDispatcher {
 public:
  explicit EventDispatcher(std::span<SearchObserver* const> observers) : observers_(observers) {
    for (const SearchObserver* observer : observers) {
      const Interests own = observer->interests();
      interests_.nodes |= own.nodes || own.proofs || own.oracle_steps;
      interests_.proofs |= own.proofs;
      interests_.oracle_steps |= own.oracle_steps;
      interests_.points |= own.points;
    }
  }

  const Interests& interests() const { return interests_; }

  template <typename Event>
  void dispatch(const Event& event) {
    const std::lock_guard lock(mutex_);
    for (SearchObserver* observer : observers_) event(*observer);
  }

  void warn(std::string_view message) {
    dispatch([&](SearchObserver& observer) { observer.on_warning(message); });
  }

 private:
  std::span<SearchObserver* const> observers_;
  Interests interests_;
  std::mutex mutex_;
};

}  // namespace mcsolve
