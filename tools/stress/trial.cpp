#include "trial.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <system_error>

#include "../mccheck/check.hpp"
#include "checks.hpp"

namespace mcsolve::stress {
namespace {

// Most cases take milliseconds, and the slowest a few seconds under the sanitizers.
constexpr unsigned kSecondsOfAHang = 60;

[[noreturn]] void run_and_report(const Case& test, int channel) {
  alarm(kSecondsOfAHang);
  std::string fault;
  try {
    solve_and_check(test);
  } catch (const mccheck::Invalid& failure) {
    fault = std::string("mccheck refuses ") + failure.what();
  } catch (const std::exception& error) {
    fault = error.what();
  }
  _exit(write(channel, fault.data(), fault.size()) == std::ssize(fault) ? 0 : 1);
}

}  // namespace

std::optional<std::string> find_fault(const Case& test) {
  std::array<int, 2> channel{};
  const pid_t child = pipe(channel.data()) == 0 ? fork() : -1;
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start a trial");
  if (child == 0) run_and_report(test, channel[1]);
  close(channel[1]);
  std::array<char, 1024> message{};
  const ssize_t length = read(channel[0], message.data(), message.size());
  close(channel[0]);
  int status = 0;
  waitpid(child, &status, 0);
  if (length > 0) return std::string(message.data(), length);
  if (status == 0) return std::nullopt;
  if (!WIFSIGNALED(status)) return "the trial exited with " + std::to_string(WEXITSTATUS(status));
  return WTERMSIG(status) == SIGALRM ? "the solver hangs" : strsignal(WTERMSIG(status));
}

}  // namespace mcsolve::stress
