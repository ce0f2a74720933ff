#include "python/task.hpp"

#include <sys/eventfd.h>
#include <unistd.h>

#include <atomic>
#include <system_error>

#include "wsmt/support/parallel.hpp"

namespace wsmt::python {

struct Task::State {
  /// Work that has asked whether to stop is heeding. A stop leaves that stopped, and any other abandoned.
  enum class Phase { running, heeding, stopped, abandoned };

  State() {
    if (descriptor < 0) throw std::system_error(errno, std::generic_category());
  }
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() { ::close(descriptor); }

  Monitor monitor() {
    const auto end_if_abandoned = [this] {
      if (phase == Phase::abandoned) throw std::runtime_error("interrupted");
    };
    return {[=](std::string_view, double) { end_if_abandoned(); },
            [=, this] {
              if (phase == Phase::running) pass(Phase::running, Phase::heeding);  // only then, as all threads ask often
              end_if_abandoned();
              return phase == Phase::stopped;
            }};
  }

  /// Whichever of the work's first question and the stop comes first decides.
  void pass(Phase from, Phase to) { phase.compare_exchange_strong(from, to); }

  const int descriptor = ::eventfd(0, EFD_CLOEXEC);
  std::atomic<Phase> phase = Phase::running;
  Delivery delivery;
  std::exception_ptr error;
};

Task::Task(std::function<Delivery(const Monitor&)> work, int threads) : state_(std::make_shared<State>()) {
  thread_ = std::thread([state = state_, work = std::move(work), threads] {
    try {
      on_threads(threads, [&] { state->delivery = work(state->monitor()); });
    } catch (...) {
      state->error = std::current_exception();
    }
    ::eventfd_write(state->descriptor, 1);
  });
}

Task::~Task() {
  stop();
  if (thread_.joinable()) thread_.detach();
}

int Task::descriptor() const { return state_->descriptor; }

bool Task::stop() {
  using enum State::Phase;
  state_->pass(running, abandoned);
  state_->pass(heeding, stopped);
  return state_->phase == stopped;
}

pybind11::object Task::outcome() {
  thread_.join();
  if (state_->error) std::rethrow_exception(state_->error);
  return state_->delivery();
}

}  // namespace wsmt::python
