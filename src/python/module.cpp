// wsmt._core: the library's steps as tasks. wsmt/_core.pyi describes them.
#include <pybind11/stl.h>

#include "python/columns.hpp"
#include "python/source.hpp"
#include "python/task.hpp"
#include "wsmt/earth/chart.hpp"
#include "wsmt/formats/writers.hpp"
#include "wsmt/formats/writers/json.hpp"
#include "wsmt/job/job.hpp"
#include "wsmt/output/output_formats.hpp"
#include "wsmt/solve/methods.hpp"

namespace wsmt::python {
namespace {

namespace py = pybind11;

struct Posed {
  Job job;
  std::vector<std::string> remarks{};
};

struct Solution {
  std::shared_ptr<const Posed> posed;
  Result result;

  [[nodiscard]] const Problem& problem() const { return posed->job.problem(); }
};

/// A path in a message need not be UTF-8.
py::object decoded(const std::string& text) { return py::module_::import("os").attr("fsdecode")(py::bytes(text)); }

py::list decoded_list(const std::vector<std::string>& texts) {
  py::list list;
  for (const std::string& text : texts) list.append(decoded(text));
  return list;
}

/// One column's bytes, lent to Python without a copy.
struct Block {
  std::shared_ptr<const Columns> owner;
  std::span<const std::byte> bytes;
};

template <class Number>
py::object view_of(const std::shared_ptr<Columns>& owner, const std::vector<Number>& numbers) {
  return numbers.empty() ? py::memoryview(py::bytes())
                         : py::memoryview(py::cast(Block{owner, std::as_bytes(std::span(numbers))}));
}

template <class Number>
py::object view_of(const std::shared_ptr<Columns>& owner, const std::optional<std::vector<Number>>& numbers) {
  return numbers ? view_of(owner, *numbers) : py::none();
}

std::vector<double> doubles_in(const py::buffer& buffer) {
  const py::buffer_info view = buffer.request();
  if (view.ndim != 1 || view.format != "d" || (view.size > 1 && view.strides[0] != sizeof(double)))
    throw std::invalid_argument("expected a flat buffer of doubles");
  std::vector<double> numbers(static_cast<std::size_t>(view.size));
  std::ranges::copy(std::span(static_cast<const char*>(view.ptr), numbers.size() * sizeof(double)),
                    reinterpret_cast<char*>(numbers.data()));  // the buffer need not be aligned
  return numbers;
}

class WriteError : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

void translate(std::exception_ptr thrown) {
  const auto raise = [](const py::handle& type, const std::exception& error) {
    PyErr_SetObject(type.ptr(), py::module_::import("wsmt._messages").attr("reworded")(decoded(error.what())).ptr());
  };
  const auto ours = [](const char* name) { return py::object(py::module_::import("wsmt._errors").attr(name)); };
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const FileError& error) {
    raise(ours("InputError"), error);
  } catch (const EvolverError& error) {
    raise(ours("EvolverError"), error);
  } catch (const WriteError& error) {
    raise(PyExc_OSError, error);
  } catch (const std::system_error& error) {
    raise(PyExc_OSError, error);
  } catch (const std::invalid_argument& error) {
    raise(PyExc_ValueError, error);
  }
}

void bind_options(py::module_& module) {
  py::enum_<Method> method(module, "Method");
  for (const MethodInfo& info : methods) method.value(std::string(info.name).c_str(), info.method);
  py::enum_<Effort>(module, "Effort")
      .value("fast", Effort::fast)
      .value("normal", Effort::normal)
      .value("high", Effort::high)
      .value("endless", Effort::endless);
  py::enum_<Engine>(module, "Engine").value("native", Engine::native).value("evolver", Engine::evolver);
  py::enum_<DecimalMark>(module, "DecimalMark")
      .value("detect", DecimalMark::detect)
      .value("point", DecimalMark::point)
      .value("comma", DecimalMark::comma);

  py::class_<Origin>(module, "Origin").def(py::init<std::string, std::optional<std::string>>());
  py::class_<ReadOptions>(module, "ReadOptions")
      .def(py::init<std::string, std::string, DecimalMark, std::string, std::string, bool>(), py::arg("instance"),
           py::arg("columns"), py::arg("decimal"), py::arg("crs"), py::arg("layer"), py::arg("skip_missing"));
  py::class_<ZoneOptions>(module, "ZoneOptions")
      .def(py::init<std::string, std::string>(), py::arg("cost"), py::arg("layer"));
  const auto job_options = [](Method its_method, double tolerance, Effort effort, std::uint64_t seed, Engine engine,
                              bool check, const std::string& evolver, const std::string& script, double time_limit,
                              double evolver_timeout) {
    // Any result may be saved as a report, which shows the stages.
    return JobOptions{{its_method, tolerance, {effort, seed}, true},
                      engine,
                      check ? Checking::always : Checking::never,
                      evolver,
                      script,
                      time_limit,
                      evolver_timeout};
  };
  py::class_<JobOptions>(module, "JobOptions")
      .def(py::init(job_options), py::arg("method"), py::arg("tolerance"), py::arg("effort"), py::arg("seed"),
           py::arg("engine"), py::arg("check"), py::arg("evolver"), py::arg("script"), py::arg("time_limit"),
           py::arg("evolver_timeout"));
}

void bind_columns(py::module_& module) {
  py::class_<Block>(module, "_Block", py::buffer_protocol()).def_buffer([](const Block& block) {
    return py::buffer_info(reinterpret_cast<const std::uint8_t*>(block.bytes.data()), std::ssize(block.bytes));
  });
  const auto column = [](auto member) {
    return [member](const std::shared_ptr<Columns>& all) { return view_of(all, *all.*member); };
  };
  py::class_<Columns, std::shared_ptr<Columns>>(module, "Columns")
      .def_readonly("dimension", &Columns::dimension)
      .def_readonly("names", &Columns::names)
      .def_property_readonly("points", column(&Columns::points))
      .def_property_readonly("weights", column(&Columns::weights))
      .def_property_readonly("ids", column(&Columns::ids))
      .def_property_readonly("fixed", column(&Columns::fixed))
      .def_property_readonly("edges", column(&Columns::edges))
      .def_property_readonly("densities", column(&Columns::densities))
      .def_property_readonly("factors", column(&Columns::factors));
}

void bind_reading(py::module_& module) {
  py::class_<Source, std::shared_ptr<Source>>(module, "Source")
      .def_property_readonly("remarks", [](const Source& source) { return decoded_list(source.input.remarks); })
      .def_property_readonly("crs",
                             [](const Source& source) {
                               const auto& chart = source.input.labels.chart;
                               return chart ? std::optional(chart->crs.name) : std::nullopt;
                             })
      .def("copy", [](const Source& source) { return source; })
      .def("columns", [](const std::shared_ptr<Source>& source) {
        return start([source](const Monitor&) { return std::make_shared<Columns>(columns_of(source->input)); }, 0);
      });
  module.def("read", [](const Origin& origin, const ReadOptions& options, int threads) {
    return start([=](const Monitor& monitor) { return std::make_shared<Source>(source_of(origin, options, monitor)); },
                 threads);
  });
  module.def("read_rows", [](const py::buffer& rows, std::size_t width, const std::string& crs, int threads) {
    return start([numbers = doubles_in(rows), width,
                  crs](const Monitor&) { return std::make_shared<Source>(source_of(numbers, width, crs)); },
                 threads);
  });
}

/// Empties the source, to spare a copy.
std::unique_ptr<Task> pose(const JobOptions& options, Source& given, const std::optional<py::buffer>& given_weights,
                           const std::optional<Origin>& zones, const ZoneOptions& zone_options, int threads) {
  validate(options, zones.has_value());
  const auto source = std::make_shared<Source>(std::exchange(given, {}));
  auto work = [=, weights = given_weights ? std::optional(doubles_in(*given_weights))
                                          : std::nullopt](const Monitor& monitor) {
    auto posed = std::make_shared<Posed>(Posed{Job(options)});
    Input& input = source->input;
    input.remarks.clear();
    if (weights) reweigh(input, *weights);
    if (source->datafile) posed->job.keep_datafile(*source->datafile, input);
    posed->job.pose(input, zones ? std::optional(zones_of(*zones, input.labels, zone_options, monitor)) : std::nullopt,
                    monitor);
    posed->remarks = std::move(input.remarks);
    return posed;
  };
  return start(std::move(work), threads);
}

std::unique_ptr<Task> solve(const std::shared_ptr<Posed>& posed, int threads) {
  return start(
      [posed](const Monitor& monitor) {
        return std::make_shared<Solution>(
            Solution{posed, posed->job.consult_evolver(posed->job.solve_natively(monitor), monitor)});
      },
      threads);
}

void save(const Solution& solution, const std::filesystem::path& path, const std::vector<std::string>& inputs,
          const Monitor& monitor) {
  require_apart(path, inputs);
  require_savable(path, solution.problem());
  const std::string title = inputs.empty() ? "points" : std::filesystem::path(inputs[0]).filename().string();
  const std::vector<Output> outputs = rendered(path, {solution.problem(), solution.result, title}, monitor);
  try {
    write_outputs(outputs, monitor);
  } catch (const FileError& error) {
    throw WriteError(error.what());
  }
}

void bind_solving(py::module_& module) {
  using Shared = const std::shared_ptr<Solution>&;
  module.def("pose", pose);
  py::class_<Posed, std::shared_ptr<Posed>>(module, "Posed")
      .def_property_readonly("remarks", [](const Posed& posed) { return decoded_list(posed.remarks); })
      .def("solve", solve);
  py::class_<Solution, std::shared_ptr<Solution>>(module, "Solution")
      // It never changes, so copies share it. It cannot leave the process, so it is pickled as None.
      .def("__deepcopy__", [](const py::object& self, const py::dict&) { return self; })
      .def("__reduce__", [](const py::object&) { return py::make_tuple(py::type::of(py::none()), py::tuple()); })
      .def_property_readonly("figures",
                             [](const Solution& s) { return decoded(figures_as_json(s.result, s.problem().labels)); })
      .def_property_readonly("summary", [](const Solution& s) { return decoded(summary(s.result)); })
      .def("columns",
           [](Shared s, int threads) {
             return start(
                 [s](const Monitor&) {
                   return std::make_shared<Columns>(columns_of(s->result.answer, s->problem().labels));
                 },
                 threads);
           })
      .def("render",
           [](Shared s, const std::string& extension) {
             const auto render = output_format_of("result" + extension).render;
             if (render == nullptr) throw std::invalid_argument("that format is no text");
             return start([=](const Monitor&) { return render({s->problem(), s->result, ""}); }, 0);
           })
      .def("save", [](Shared s, const std::string& path, const std::vector<std::string>& inputs) {
        return start(
            [=](const Monitor& monitor) {
              save(*s, path, inputs, monitor);
              return nullptr;
            },
            0);
      });
}

}  // namespace
}  // namespace wsmt::python

PYBIND11_MODULE(_core, module) {
  using namespace wsmt::python;
  module.attr("version") = WSMT_VERSION;
  module.attr("first_row_line") = first_row_line;
  py::register_local_exception_translator(translate);
  py::class_<Task>(module, "Task")
      .def("fileno", &Task::descriptor)
      .def("stop", &Task::stop)
      .def("outcome", &Task::outcome);
  bind_options(module);
  bind_columns(module);
  bind_reading(module);
  bind_solving(module);
}
