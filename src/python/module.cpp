// wsmt._core: the library's steps as tasks. wsmt/_core.pyi describes them.
#include <pybind11/stl.h>

#include <cstring>

#include "python/columns.hpp"
#include "python/pickling.hpp"
#include "python/source.hpp"
#include "python/spelling.hpp"
#include "python/task.hpp"
#include "wsmt/core/flow_options.hpp"
#include "wsmt/core/graph_options.hpp"
#include "wsmt/earth/chart.hpp"
#include "wsmt/formats/table/columns.hpp"
#include "wsmt/formats/writers/text_formats.hpp"
#include "wsmt/job/job.hpp"
#include "wsmt/output/output_formats.hpp"

namespace wsmt::python {
namespace {

namespace py = pybind11;

/// Unlike the programs, the package searches unless it is told otherwise.
constexpr std::string_view default_method = "search";

/// A path in a message need not be UTF-8.
py::object decoded(const std::string& text) { return py::module_::import("os").attr("fsdecode")(py::bytes(text)); }

std::vector<std::string> warnings_of(const Instance& input, bool has_own_weights) {
  std::vector<std::string> warnings;
  for (const Remark& remark : input.remarks) {
    if (!has_own_weights || !remark.concerns_weights)
      warnings.push_back(in_python(phrase("{}: {}", remark.location, remark.text)));
  }
  return warnings;
}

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
py::object copy_as(const std::vector<double>& values) {
  const std::vector<Number> numbers(values.begin(), values.end());
  std::string bytes(numbers.size() * sizeof(Number), '\0');
  if (!bytes.empty()) std::memcpy(bytes.data(), numbers.data(), bytes.size());
  return py::memoryview(py::bytes(bytes));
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

void translate(std::exception_ptr thrown) {
  const auto raise = [](const py::handle& type, const std::exception& error) {
    PyErr_SetObject(type.ptr(), decoded(in_python(message_of(error))).ptr());
  };
  const auto ours = [](const char* name) { return py::object(py::module_::import("wsmt._errors").attr(name)); };
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const InputError& error) {
    raise(ours("InputError"), error);
  } catch (const EvolverError& error) {
    raise(ours("EvolverError"), error);
  } catch (const FileError& error) {
    raise(PyExc_OSError, error);
  } catch (const std::system_error& error) {
    raise(PyExc_OSError, error);
  } catch (const std::invalid_argument& error) {
    raise(PyExc_ValueError, error);
  }
}

std::string_view name_of_type(const Option& option) {
  return std::array{"flag",    "whole", "real", "choice",   "text",  "crs",    "property", "terminal",
                    "classes", "path",  "file", "polygons", "lines", "raster", "formula"}
      .at(static_cast<std::size_t>(option.type));
}

void bind_options(py::module_& module) {
  py::class_<Option>(module, "Option")
      .def_property_readonly("keyword", [](const Option& option) { return keyword_of(option.name); })
      .def_property_readonly("type", name_of_type)
      .def_property_readonly("help", full_help)
      .def_property_readonly("choices", [](const Option& option) { return words_of(option.choices); })
      .def_property_readonly("layer_keywords",
                             [](const Option& option) {
                               std::vector<std::string> keywords;
                               for (const std::string_view name : words_of(option.is_per_layer ? option.needs : ""))
                                 keywords.push_back(keyword_of(name));
                               return keywords;
                             })
      .def_readonly("is_repeatable", &Option::is_repeatable)
      .def_readonly("default", &Option::default_value);
  std::vector<Option> options = run_options();
  std::ranges::find(options, option::method.name, &Option::name)->default_value = default_method;
  module.attr("run_options") = options;
  module.attr("graph_options") =
      std::vector{options[0], option::threads, option::effort, option::time_limit, option::seed, option::resume};
  module.attr("read_options") = option::of_reading;
  py::class_<Settings>(module, "Settings")
      .def(py::init<>())
      .def("set", &Settings::set)
      .def("has", &Settings::has)
      .def_property_readonly("dimension", [](const Settings& settings) { return is_in_space(settings) ? 3 : 2; })
      .def("set_content",
           [](Settings& settings, const Option& option, const std::string& name, std::string content) {
             settings.set_content(option, in_memory(name), std::move(content));
           })
      .def("finds_coordinates", [](const Settings& settings, const std::vector<std::string_view>& headings) {
        const std::vector<Role> roles = ColumnChoice(settings).roles_of(headings);
        return has_x_and_y(roles);
      });
}

int threads_in(const Settings& settings) { return static_cast<int>(settings.whole(option::threads)); }

void bind_columns(py::module_& module) {
  using Shared = const std::shared_ptr<Columns>&;
  py::class_<Block>(module, "_Block", py::buffer_protocol()).def_buffer([](const Block& block) {
    return py::buffer_info(reinterpret_cast<const std::uint8_t*>(block.bytes.data()), std::ssize(block.bytes));
  });
  const auto column = [](auto member) { return [member](Shared all) { return view_of(all, *all.*member); }; };
  const auto named = [](std::vector<Column> Columns::*member) {
    return [member](Shared all) {
      py::list list;
      for (const Column& own : *all.*member) {
        const auto add = [&](const py::object& values, const char* code) {
          list.append(py::make_tuple(own.name, own.plural, values, code));
        };
        if (!own.mark.empty()) {
          add(copy_as<char>(own.values), "?");
        } else if (own.is_whole) {
          add(copy_as<std::int64_t>(own.values), "q");
        } else {
          add(view_of(all, own.values), "d");
        }
      }
      return list;
    };
  };
  py::class_<Columns, std::shared_ptr<Columns>>(module, "Columns")
      .def_readonly("dimension", &Columns::dimension)
      .def_readonly("names", &Columns::names)
      .def_property_readonly("points", column(&Columns::points))
      .def_property_readonly("weights", column(&Columns::weights))
      .def_property_readonly("ids", column(&Columns::ids))
      .def_property_readonly("fixed", column(&Columns::fixed))
      .def_property_readonly("edges", column(&Columns::edges))
      .def_property_readonly("of_vertices", named(&Columns::of_vertices))
      .def_property_readonly("of_edges", named(&Columns::of_edges));
}

void bind_reading(py::module_& module) {
  py::class_<Source, std::shared_ptr<Source>>(module, "Source")
      .def("warnings", [](const Source& source,
                          bool has_own_weights) { return decoded_list(warnings_of(source.input, has_own_weights)); })
      .def_property_readonly("crs",
                             [](const Source& source) {
                               const auto& chart = source.input.labels.chart;
                               return chart ? std::optional(chart->crs.name) : std::nullopt;
                             })
      .def("name_rows", [](Source& source, const std::vector<std::string>& names) { name_rows(source.input, names); })
      .def("copy", [](const Source& source) { return source; })
      .def("columns", [](const std::shared_ptr<Source>& source) {
        return start([source](const Monitor&) { return std::make_shared<Columns>(columns_of(source->input)); }, 0);
      });
  module.def("read_file", [](const std::string& path, const Settings& settings) {
    return start(
        [=](const Monitor& monitor) { return std::make_shared<Source>(source_in_file(path, settings, monitor)); },
        threads_in(settings));
  });
  module.def("read_text", [](const std::string& text, const Settings& settings) {
    return start([=](const Monitor&) { return std::make_shared<Source>(source_in_text(text, settings)); },
                 threads_in(settings));
  });
  module.def("read_graph", [](std::vector<std::int64_t> ids, std::vector<std::string> names, const py::buffer& edges,
                              const std::vector<Index>& terminals) {
    return start(
        [labels = Labels{std::move(ids), std::move(names)}, numbers = doubles_in(edges), terminals](const Monitor&) {
          return std::make_shared<Source>(Source{instance_of_graph(labels, numbers, terminals, first_row_line)});
        },
        0);
  });
  module.def("read_rows", [](const py::buffer& rows, std::size_t width, const Settings& settings) {
    return start(
        [numbers = doubles_in(rows), width, settings](const Monitor&) {
          return std::make_shared<Source>(Source{instance_of_rows(numbers, width, first_row_line, settings)});
        },
        threads_in(settings));
  });
}

/// Empties the source, to spare a copy. The task gives the new warnings.
std::unique_ptr<Task> pose(const std::shared_ptr<Job>& job, Source& given,
                           const std::optional<py::buffer>& given_weights) {
  const auto source = std::make_shared<Source>(std::exchange(given, {}));
  auto work = [=, weights = given_weights ? std::optional(doubles_in(*given_weights))
                                          : std::nullopt](const Monitor& monitor) -> Task::Delivery {
    Instance input = std::move(source->input);
    input.remarks.clear();
    input.has_demands = has_demands(job->settings());
    if (weights) reweigh(input, *weights);
    if (source->datafile) job->keep_datafile(*source->datafile, input);
    job->read_layers(input, {monitor.on_progress, {}});  // there is nothing to wait for after a stop
    job->pose(input, monitor);
    return [warnings = warnings_of(input, false)] { return decoded_list(warnings); };
  };
  return std::make_unique<Task>(std::move(work), threads_in(job->settings()));
}

std::unique_ptr<Task> solve(const std::shared_ptr<Job>& job) {
  return start(
      [job](const Monitor& monitor) {
        return std::make_shared<Solution>(job->consult_evolver(job->solve_natively(monitor), monitor));
      },
      threads_in(job->settings()));
}

void bind_solving(py::module_& module) {
  using Shared = const std::shared_ptr<Solution>&;
  py::class_<Job, std::shared_ptr<Job>>(module, "Job")
      // Any result may be saved as a report, which shows the stages.
      .def(py::init([](const Settings& settings) {
        return std::make_shared<Job>(settings, Job::Preferences{.keeps_stages = true});
      }))
      .def_property_readonly("input_files", [](const Job& job) { return decoded_list(job.input_files()); })
      .def_property_readonly("threads", [](const Job& job) { return threads_in(job.settings()); })
      .def("pose", pose)
      .def("solve", solve);
  py::class_<Solution, std::shared_ptr<Solution>>(module, "Solution")
      // It never changes, so copies share it.
      .def("__deepcopy__", [](const py::object& self, const py::dict&) { return self; })
      .def(py::pickle(&state_of, [](const py::object& state) { return solution_from(state); }))
      // Without this, pickle's protocols 0 and 1 would not find those.
      .def("__reduce__",
           [](const py::object& self) {
             return py::make_tuple(py::module_::import("copyreg").attr("__newobj__"),
                                   py::make_tuple(py::type::of(self)), self.attr("__getstate__")());
           })
      .def_property_readonly("figures", [](const Solution& solution) { return decoded(figures_json_of(solution)); })
      .def_property_readonly("summary",
                             [](const Solution& solution) { return decoded(in_python(summary_of(solution))); })
      .def("columns",
           [](Shared solution, int threads) {
             return start([=](const Monitor&) { return std::make_shared<Columns>(columns_of(*solution)); }, threads);
           })
      .def("render",
           [](Shared solution, const std::string& extension) {
             return start([=](const Monitor&) { return text_in_format(extension, *solution); }, 0);
           })
      .def("save", [](Shared solution, const std::string& path, const std::vector<std::string>& inputs) {
        return start(
            [=](const Monitor& monitor) {
              save_as(path, *solution, inputs, monitor);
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
