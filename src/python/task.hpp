// Work of the library on a thread of its own, which never holds the interpreter's lock.
#pragma once

#include <pybind11/pybind11.h>

#include <memory>
#include <thread>

#include "wsmt/tree/monitor.hpp"

namespace wsmt::python {

/// Python waits on a descriptor, so signals and the interpreter's exit are handled as in any of its own waits.
/// The work must own all that it uses, as it may outlive the task.
class Task {
 public:
  /// Is called with the interpreter's lock held, to hand the work's value over.
  using Delivery = std::function<pybind11::object()>;

  /// With 0 threads it takes all cores.
  Task(std::function<Delivery(const Monitor&)> work, int threads);
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;
  ~Task();

  /// It turns readable when the work is over.
  [[nodiscard]] int descriptor() const;
  /// Returns whether to wait for the work: once it has asked its monitor whether to stop, it has a tree to give or
  /// files to clear away. Any other work ends unseen, at its next word to the monitor.
  bool stop();
  /// The value of the work, which must be over, or its exception.
  pybind11::object outcome();

 private:
  struct State;
  std::shared_ptr<State> state_;
  std::thread thread_;
};

/// The work takes a monitor and returns a value that pybind11 can convert.
template <class Work>
std::unique_ptr<Task> start(Work work, int threads) {
  return std::make_unique<Task>(
      [work = std::move(work)](const Monitor& monitor) -> Task::Delivery {
        return [value = work(monitor)] { return pybind11::cast(value); };
      },
      threads);
}

}  // namespace wsmt::python
