#include "cli/signals.hpp"

#include <array>
#include <atomic>
#include <chrono>
#include <csignal>
#include <thread>

namespace wsmt::cli {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::array stop_signals{SIGINT, SIGTERM, SIGHUP};
/// `timeout` and some shells send one signal to the process and then to its group. That is no repetition.
constexpr auto echo_time = std::chrono::milliseconds(20);

// A signal handler can reach nothing but globals.
std::atomic<int> noted_signal = 0;
std::atomic<Clock::time_point> noted_at = Clock::time_point::max();

void end_by(int number) {
  std::signal(number, SIG_DFL);
  std::raise(number);
}

void note_signal(int number) {
  const Clock::time_point now = Clock::now();
  Clock::time_point first = Clock::time_point::max();
  if (!noted_at.compare_exchange_strong(first, now) && now - first > echo_time) end_by(number);
  noted_signal = number;
}

}  // namespace

DeferredSignals::DeferredSignals() {
  noted_signal = 0;
  noted_at = Clock::time_point::max();
  for (const int number : stop_signals) {
    // Under nohup a hangup stays ignored.
    if (std::signal(number, note_signal) == SIG_IGN && number == SIGHUP) std::signal(number, SIG_IGN);
  }
}

DeferredSignals::~DeferredSignals() {
  if (received()) std::this_thread::sleep_until(noted_at.load() + echo_time);
  for (const int number : stop_signals) {
    if (std::signal(number, SIG_DFL) == SIG_IGN) std::signal(number, SIG_IGN);
  }
}

bool DeferredSignals::received() { return noted_signal != 0; }

void DeferredSignals::obey() {
  if (received()) end_by(noted_signal);
}

void run_interruptible(ProgressLine& progress, const std::function<void(const Monitor&)>& job) {
  std::optional<DeferredSignals> deferred;
  Monitor monitor = progress.monitor();
  monitor.should_stop = [&] {
    if (!deferred) deferred.emplace();
    return DeferredSignals::received();
  };
  const auto obey = [&] {
    progress.clear();
    if (deferred) DeferredSignals::obey();
  };
  try {
    job(monitor);
  } catch (...) {
    obey();
    throw;
  }
  obey();
}

}  // namespace wsmt::cli
