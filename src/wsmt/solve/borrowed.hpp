// Lending the released `Input` to the core.
#pragma once

#include "wsmt/core/instance.hpp"
#include "wsmt/formats/input.hpp"

namespace wsmt {

inline void exchange_contents(Input& input, Instance& instance) {
  std::swap(input.files, instance.files);
  std::swap(input.format, instance.format);
  std::swap(input.network, instance.network);
  std::swap(input.has_edges, instance.has_edges);
  std::swap(input.labels, instance.labels);
  std::swap(input.vertex_places, instance.vertex_places);
  std::swap(input.edge_places, instance.edge_places);
  std::swap(input.fixed_edges, instance.fixed_edges);
  std::swap(input.border_vertices, instance.border_vertices);
}

/// An input as an instance, for as long as this lives.
class Borrowed {
 public:
  explicit Borrowed(Input& input) : input_(input) { exchange_contents(input_, instance); }
  Borrowed(const Borrowed&) = delete;
  Borrowed& operator=(const Borrowed&) = delete;
  ~Borrowed() {
    exchange_contents(input_, instance);
    for (const Remark& remark : instance.remarks) input_.remarks.push_back(remark.printed());
  }

  Instance instance;

 private:
  Input& input_;
};

}  // namespace wsmt
