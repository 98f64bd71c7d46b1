#include "mpi/cluster.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/random.hpp"
#include "mcsolve/error.hpp"
#include "mpi/background.hpp"
#include "mpi/lender.hpp"
#include "search/parallel/backoff.hpp"

namespace mcsolve::mpi {
namespace {

// After a limit, a rank that is slow or dead may hold up the result and the checkpoint this long.
// Its previous report is just as valid.
constexpr double kLastReportSeconds = 0.05;

void refuse_node_observers(std::span<SearchObserver* const> observers) {
  if (EventDispatcher(observers).interests().nodes) {
    throw InputError(
        "--trace, --report, --stats and --certificate cannot follow nodes to other ranks; "
        "use mcsolve for them");
  }
}

// An easy problem is done before the other ranks hear of it, and so are the roots alone.
bool lasts(const Background& exploration, const Run& run) {
  for (Backoff backoff; run.work() < run.tuning().work_before_threads || run.options().root_only;) {
    if (exploration.ends_within(backoff.next())) return false;
  }
  return true;
}

Order stop_order() {
  Order order;
  order.stop = true;
  return order;
}

}  // namespace

Cluster::Cluster(Channel& channel, Share share) : channel_(channel), share_(std::move(share)) {}

Result Cluster::solve(const Problem& problem, Options options,
                      std::span<SearchObserver* const> observers) {
  if (channel_.rank_count() > 1) refuse_node_observers(observers);
  const Options job = options;
  if (options.threads == 0) options.threads = share_.threads;
  Search search(problem, options, observers, share_.tuning);
  if (channel_.rank_count() > 1 && listing_goal(options)) {
    search.run().events().warn("solutions are listed and counted by rank 0 alone");
  }
  do {
    dismiss(HUGE_VAL, nullptr);
    // Exact leaves need the true weights, which only rank 0 has.
    if (search.has_exact_leaves()) {
      search.explore_pass();
    } else {
      explore_together(search, job);
    }
  } while (search.next_pass());
  return search.finish();
}

void Cluster::explore_together(Search& search, const Options& job) {
  Run& run = search.run();
  Lender lender(search, channel_.rank_count());
  Background exploration(run, [&] { search.explore_pass(); });
  if (lasts(exploration, run)) {
    engage(job, run.seconds());
    Backoff backoff;
    for (std::chrono::microseconds delay{}; !exploration.ends_within(delay);) {
      const std::optional<Message> message = channel_.poll();
      if (message) answer(*message, lender, run);
      delay = message ? std::chrono::microseconds() : backoff.next();
    }
  }
  exploration.join();
  if (lender.has_loans()) dismiss(kLastReportSeconds, &lender);
}

void Cluster::engage(Options options, double seconds_spent) {
  if (options.time_limit) *options.time_limit -= seconds_spent;
  for (int rank = 1; rank < channel_.rank_count(); ++rank) {
    // Each rank's heuristics go their own way. Nodes carry their seeds with them.
    options.seed = derived_seed(options.seed, rank);
    channel_.send(rank, encode_job(options));
    engaged_.insert(rank);
  }
}

void Cluster::answer(const Message& message, Lender& lender, Run& run) {
  Report report = decode_report(message.bytes);
  if (report.stopped) {
    engaged_.erase(message.sender);
    run.stop(*report.stopped);
    return lender.accept(message.sender, std::move(report));
  }
  std::string order;
  try {
    lender.accept(message.sender, std::move(report));
    order = encode(lender.order_for(message.sender));
  } catch (...) {
    // The rank waits for an answer, whatever happens here.
    channel_.send(message.sender, encode(stop_order()));
    throw;
  }
  channel_.send(message.sender, order);
}

void Cluster::dismiss(double timeout, Lender* lender) {
  const auto start = std::chrono::steady_clock::now();
  const std::chrono::duration<double> longest(timeout);
  for (Backoff backoff; !engaged_.empty() && std::chrono::steady_clock::now() - start < longest;) {
    const std::optional<Message> message = channel_.poll();
    if (!message) {
      backoff.sleep();
      continue;
    }
    Report report = decode_report(message->bytes);
    if (report.stopped) {
      engaged_.erase(message->sender);
    } else {
      channel_.send(message->sender, encode(stop_order()));
    }
    if (lender != nullptr) lender->accept(message->sender, std::move(report));
  }
}

void Cluster::close() {
  dismiss(HUGE_VAL, nullptr);
  for (int rank = 1; rank < channel_.rank_count(); ++rank) channel_.send(rank, "");
}

}  // namespace mcsolve::mpi
