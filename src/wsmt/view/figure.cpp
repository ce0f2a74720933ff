// A solution as SVG. Shapes and line styles carry every distinction, so the figure also reads in greyscale.
#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/formats/writers/row_writer.hpp"
#include "wsmt/view/backdrop.hpp"
#include "wsmt/view/frame.hpp"
#include "wsmt/view/label_placer.hpp"
#include "wsmt/view/pictures.hpp"
#include "wsmt/view/space_view.hpp"

namespace wsmt {
namespace {

constexpr std::string_view start_colour = "#9fc0dc";
constexpr std::string_view result_colour = "#14213d";
constexpr std::string_view steiner_colour = "#c2410c";
constexpr Index most_labelled = 600;

Box bounds_of(const Tree& start, const Tree& result) {
  Box box;
  for (const Tree* tree : {&start, &result}) {
    for (const Point p : tree->points) box.add(p);
  }
  return box;
}

std::string text_at(Point at, std::string_view text, std::string_view attributes = "") {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\"{}>{}</text>\n", at.x, at.y, attributes, xml_text(text));
}

/// The next length of 2, 5 or 10 times a power of ten.
double round_length(double rough) {
  const double decade = std::pow(10, std::floor(std::log10(rough)));
  return decade * (rough > 5 * decade ? 10 : (rough > 2 * decade ? 5 : 2));
}

class Picture {
 public:
  explicit Picture(const Solution& solution)
      : solution_(solution),
        result_(solution.result),
        view_(result_.is_in_space() ? std::optional<SpaceView>(solution) : std::nullopt),
        start_(view_ ? view_->start() : solution.start.tree),
        tree_(view_ ? view_->result() : solution.result.tree),
        frame_(view_ ? view_->bounds() : bounds_of(start_, tree_), {72, 12}),
        pen_(std::clamp(0.075 * result_.totals.length * frame_.scale / (tree_.vertices() - result_.bend_count()) + 0.1,
                        0.15, 1.8)) {
    if (tree_.terminals() < 40) pen_ = 1.8;
    if (tree_.terminals() > 0) weights_ = std::ranges::minmax(tree_.weights);
  }

  std::string draw() {
    const Point size{
        frame_.page.high.x + 28,
        frame_.page.high.y + 58 + Frame::row_height * (last_row() + backdrop_rows() + (marks().empty() ? 0 : 1))};
    svg_ = fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" viewBox=\"0 0 {0:.0f} "
        "{1:.0f}\" "
        "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" fill=\"#222\">\n"
        "<title>Weighted Steiner tree on {2} terminals</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n",
        size.x, size.y, tree_.terminals());
    if (solution_.backdrop) svg_ += backdrop_svg(*solution_.backdrop, frame_);
    if (view_) svg_ += view_->axes_svg(frame_);
    if (!view_) draw_axes();
    draw_edges(start_, "start", start_colour, pen_ * (pen_ < 1 ? 1.2 : 2.2));
    draw_edges(tree_, "result", result_colour, pen_);
    draw_marks();
    draw_vertices();
    const bool all_labelled = draw_labels();
    draw_legend(all_labelled);
    return std::move(svg_) + "</svg>\n";
  }

 private:
  [[nodiscard]] bool is_weighted() const { return weights_.min < weights_.max; }

  /// Of the legend, less the backdrop's.
  [[nodiscard]] int last_row() const {
    const auto figures = std::ranges::count_if(result_.figures, &Figure::is_in_legend);
    return std::max(2 + static_cast<int>(figures), is_weighted() && !result_.bends.empty() ? 5 : 4);
  }

  [[nodiscard]] int backdrop_rows() const {
    const std::size_t looks = solution_.backdrop ? std::max<std::size_t>(solution_.backdrop->legend.size(), 1) : 0;
    return static_cast<int>((looks + Backdrop::most_looks - 1) / Backdrop::most_looks);
  }

  /// A heavier terminal is a larger disc.
  [[nodiscard]] double radius(Index v) const {
    if (!tree_.is_terminal(v)) return 1.4 * pen_;
    const double share = is_weighted() ? (tree_.weights[v] - weights_.min) / (weights_.max - weights_.min) : 0.2;
    return pen_ * (1.4 + 1.5 * std::sqrt(share));
  }

  void draw_axes() {
    const Box page = frame_.page;
    svg_ += fmt::format(
        "<g id=\"axes\" font-size=\"11\" fill=\"#555\">\n<rect x=\"{}\" y=\"{}\" width=\"{:.1f}\" height=\"{:.1f}\" "
        "fill=\"none\" stroke=\"#999\"/>\n",
        page.low.x, page.low.y, page.high.x - page.low.x, page.high.y - page.low.y);
    const double step = round_length(Frame::longest_side / frame_.scale / 8);
    if (!solution_.labels.has_coordinates) {
      svg_ += text_at({page.high.x, page.high.y + 17}, "The graph has no coordinates: this is a drawing of the tree.",
                      " text-anchor=\"end\"") +
              "</g>\n";
      return;
    }
    if (solution_.geodesic) return draw_scale_bar(step);
    for (const int axis : {0, 1}) {
      const double middle = std::round(coordinate(frame_.centre, axis) / step);
      for (int k = -6; k <= 6; ++k) {
        const double value = (middle + k) * step + 0.0;
        const double along = coordinate(frame_({value, value}), axis);
        if (along < coordinate(page.low, axis) || along > coordinate(page.high, axis)) continue;
        const std::string label = fmt::format("{:.12g}", value);
        svg_ += axis == 0 ? fmt::format(R"(<path d="M{:.1f} {:.1f}v5" stroke="#999"/>)", along, page.high.y) +
                                text_at({along, page.high.y + 18}, label, " text-anchor=\"middle\"")
                          : fmt::format(R"(<path d="M{:.1f} {:.1f}h-5" stroke="#999"/>)", page.low.x, along) +
                                text_at({page.low.x - 8, along + 4}, label, " text-anchor=\"end\"");
      }
    }
    svg_ += "</g>\n";
  }

  /// Metres from the centre of a projection would tell nobody anything, so a map has this in place of the ticks.
  void draw_scale_bar(double metres) {
    const Point end{frame_.page.high.x, frame_.page.high.y + 16};
    const double width = metres * frame_.scale;
    svg_ +=
        fmt::format(
            R"(<path id="scale-bar" d="M{:.1f} {:.1f}v5h-{:.1f}v-5" fill="none" stroke="#555" stroke-width="1.5"/>)",
            end.x, end.y - 5, width) +
        text_at({end.x - width - 6, end.y + 1},
                metres >= 1000 ? fmt::format("{:g} km", metres / 1000) : fmt::format("{:g} m", metres),
                " text-anchor=\"end\"") +
        "</g>\n";
  }

  /// In short paths, since XML parsers limit the length of an attribute.
  void draw_edges(const Tree& tree, std::string_view id, std::string_view colour, double width) {
    svg_ += fmt::format(
        "<g id=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{:.2f}\" stroke-linecap=\"round\">\n<path d=\"", id,
        colour, width);
    append_rows(svg_, tree.edges.size(), "", [&](fmt::appender out, Index i) {
      const Point a = frame_(tree.points[tree.edges[i].a]);
      const Point b = frame_(tree.points[tree.edges[i].b]);
      fmt::format_to(out, "{}M{:.2f} {:.2f}L{:.2f} {:.2f}", i % 500 == 499 ? "\"/>\n<path d=\"" : "", a.x, a.y, b.x,
                     b.y);
    });
    svg_ += "\"/>\n</g>\n";
  }

  [[nodiscard]] std::vector<const Column*> marks() const {
    std::vector<const Column*> columns;
    for (const Column& column : result_.edge_columns) {
      if (!column.mark.empty() && std::ranges::count(column.values, 1) > 0) columns.push_back(&column);
    }
    return columns;
  }

  /// It goes by the place among all columns that have a mark, so that it is the same in every picture.
  [[nodiscard]] std::string_view colour_of(const Column* column) const {
    const auto before =
        std::count_if(result_.edge_columns.data(), column, [](const Column& c) { return !c.mark.empty(); });
    return mark_colours.at(static_cast<std::size_t>(before) % mark_colours.size());
  }

  /// Dashes of another colour over the marked edges.
  void draw_marks() {
    for (const Column* column : marks()) {
      Tree marked{tree_.points, {}, {}};
      for (std::size_t e = 0; e < tree_.edges.size(); ++e) {
        if (column->values[e] != 0) marked.edges.push_back(tree_.edges[e]);
      }
      svg_ += fmt::format("<g stroke-dasharray=\"{:.2f} {:.2f}\">\n", pen_, 2 * pen_);
      draw_edges(marked, column->plural, colour_of(column), pen_);
      svg_ += "</g>\n";
    }
  }

  static std::string diamond(Point at, double r) {
    return fmt::format("<path d=\"M{:.2f} {:.2f}l{r:.2f} {r:.2f} -{r:.2f} {r:.2f} -{r:.2f} -{r:.2f}z\"", at.x,
                       at.y - 1.2 * r, fmt::arg("r", 1.2 * r));
  }

  [[nodiscard]] std::string label_of(Index t) const {
    const std::string weight = fmt::format("{:.4g}", tree_.weights[t]);
    const std::string_view name = solution_.labels.name(t);
    return name.empty() ? weight : fmt::format("{} ({})", name, weight);
  }

  /// The Steiner points come last, since many lie under the disc of a heavy terminal.
  void draw_vertices() {
    svg_ += fmt::format("<g id=\"terminals\" fill=\"{}\">\n", result_colour);
    append_rows(svg_, tree_.terminals(), "", [&](fmt::appender out, Index t) {
      const Point at = frame_(tree_.points[t]);
      fmt::format_to(out, "<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.2f}\"><title>{}</title></circle>\n", at.x, at.y,
                     radius(t), xml_text(label_of(t)));
    });
    svg_ += "</g>\n";
    std::vector<double> sizes(tree_.vertices(), pen_ < 1 ? 0.7 : 1);
    for (const Edge edge : tree_.edges) {
      const auto [t, s] = ordered(edge);
      if (tree_.is_terminal(t) && frame_.scale * distance(tree_.points[t], tree_.points[s]) < radius(t))
        sizes[s] = 0.6;  // so that the disc still shows round it
    }
    svg_ += fmt::format(
        "<g id=\"steiner-points\" fill=\"#fff\" pointer-events=\"none\" stroke=\"{}\" stroke-width=\"{:.2f}\">\n",
        steiner_colour, 0.6 * pen_);
    append_rows(svg_, tree_.steiner_points(), "", [&](fmt::appender out, Index s) {
      if (result_.is_bend(tree_.terminals() + s) || result_.is_tap(tree_.terminals() + s)) return;
      fmt::format_to(out, "{}/>\n",
                     diamond(frame_(tree_.points[tree_.terminals() + s]),
                             sizes[tree_.terminals() + s] * radius(tree_.terminals() + s)));
    });
    svg_ += "</g>\n";
  }

  /// Returns whether every terminal found room.
  bool draw_labels() {
    if (tree_.terminals() > most_labelled) return false;
    if (tree_.terminals() > 40 && !is_weighted() && solution_.labels.names.empty())
      return true;  // the legend says it once
    LabelPlacer placer(frame_.page);
    for (const auto& [tree, penalty] : {std::pair{&start_, 1}, std::pair{&tree_, 6}}) {
      for (const Edge e : tree->edges) placer.mark_line(frame_(tree->points[e.a]), frame_(tree->points[e.b]), penalty);
    }
    for (Index v = 0; v < tree_.vertices(); ++v) {
      const Point core{0.7 * radius(v), 0.7 * radius(v)};
      placer.mark({frame_(tree_.points[v]) - core, frame_(tree_.points[v]) + core},
                  tree_.is_terminal(v) ? LabelPlacer::taken : 6);
    }
    const double font = tree_.terminals() <= 50 ? 12 : (tree_.terminals() <= 150 ? 9 : 7);
    svg_ += fmt::format("<g id=\"labels\" font-size=\"{}\" text-anchor=\"middle\">\n", font);
    bool all = true;
    for (Index t = 0; t < tree_.terminals(); ++t) {
      const std::string label = label_of(t);
      const auto characters = std::ranges::count_if(label, [](unsigned char c) { return (c & 0xc0U) != 0x80; });
      const auto box = placer.place(frame_(tree_.points[t]),
                                    {0.56 * font * static_cast<double>(characters), 0.8 * font}, radius(t) + 2);
      if (box) svg_ += text_at({(box->low.x + box->high.x) / 2, box->high.y}, label);
      all = all && box;
    }
    svg_ += "</g>\n";
    return all;
  }

  void draw_legend(bool all_labelled) {
    const Point origin{frame_.page.low.x, frame_.page.high.y + 46};
    const auto at = [&](double x, int row) { return origin + Point{x, Frame::row_height * row}; };
    const std::string_view right = " text-anchor=\"end\"";
    const auto tree_row = [&](int row, std::string_view colour, double width, std::string_view title, Totals totals) {
      svg_ += fmt::format(R"(<path d="M{:.1f} {:.1f}h22" stroke="{}" stroke-width="{}"/>)", origin.x, at(0, row).y - 4,
                          colour, width) +
              text_at(at(30, row), title) + text_at(at(215, row), fmt::format("{:.7g}", totals.length), right) +
              text_at(at(325, row), fmt::format("{:.7g}", totals.weighted_length), right);
    };
    svg_ += "<g id=\"legend\">\n" + text_at(at(215, 0), "length", R"( text-anchor="end" fill="#555")") +
            text_at(at(325, 0), "weighted length", R"( text-anchor="end" fill="#555")");
    if (solution_.geodesic) svg_ += text_at(at(30, 0), "geodesic metres", " fill=\"#555\"");
    tree_row(1, start_colour, 4, "starting tree", solution_.start.totals);
    tree_row(2, result_colour, 1.8, fmt::format("result ({})", solution_.method), result_.totals);
    int row = 2;
    for (const Figure& figure : result_.figures) {
      if (!figure.is_in_legend) continue;
      ++row;
      svg_ += text_at(at(30, row), figure.title) + text_at(at(325, row), fmt::format("{:.7g}", figure.value), right);
    }

    const std::string weights = is_weighted() ? fmt::format("weights {:.4g} to {:.4g}", weights_.min, weights_.max)
                                              : fmt::format("weight {:.4g}", weights_.min);
    svg_ += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="4" fill="{}"/>)", at(385, 1).x, at(0, 1).y - 4,
                        result_colour) +
            text_at(at(398, 1), fmt::format("terminals: {}, {}", tree_.terminals(), weights)) +
            diamond(at(385, 2) - Point{0, 4}, 3) + fmt::format(R"( fill="#fff" stroke="{}"/>)", steiner_colour) +
            text_at(at(398, 2), fmt::format("Steiner points: {}", result_.steiner_points()));
    const bool has_bends = !result_.bends.empty();
    if (has_bends)
      svg_ +=
          text_at(at(398, 3), fmt::format("bends: {}{}", result_.bend_count(),
                                          result_.taps.empty() ? "" : fmt::format(", taps: {}", result_.tap_count())));
    if (solution_.backdrop) svg_ += backdrop_legend_svg(*solution_.backdrop, at(0, last_row() + 1));
    Point key = at(0, last_row() + backdrop_rows() + 1);
    for (const Column* column : marks()) {
      svg_ += fmt::format(R"(<g stroke-width="1.8"><path d="M{0:.1f} {1:.1f}h22" stroke="{2}"/>)"
                          R"(<path d="M{0:.1f} {1:.1f}h22" stroke="{3}" stroke-dasharray="3.6 1.8"/></g>)",
                          key.x, key.y - 4, result_colour, colour_of(column)) +
              text_at(key + Point{30, 0}, column->mark);
      key.x += Frame::longest_side / 3;
    }
    if (is_weighted())
      svg_ += text_at(at(398, has_bends ? 4 : 3), "A larger disc is a heavier terminal.", " fill=\"#555\"");
    if (!all_labelled && (is_weighted() || !solution_.labels.names.empty()))
      svg_ += text_at(at(398, last_row()), "Labels without room are left out.", " fill=\"#555\"");
    svg_ += "</g>\n";
  }

  const Solution& solution_;
  const PricedTree& result_;
  std::optional<SpaceView> view_;
  const Tree& start_;
  const Tree& tree_;
  Frame frame_;
  double pen_;  // the width of the result's edges, which sets all other sizes
  std::ranges::minmax_result<double> weights_{1, 1};
  std::string svg_;
};

}  // namespace

std::string svg_of(const Solution& solution) { return Picture(solution).draw(); }

}  // namespace wsmt
