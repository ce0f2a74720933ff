// A solution as SVG. Shapes and line styles carry every distinction, so the figure also reads in greyscale.
#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/formats/writers/row_writer.hpp"
#include "wsmt/view/axes.hpp"
#include "wsmt/view/backdrop.hpp"
#include "wsmt/view/edges.hpp"
#include "wsmt/view/label_placer.hpp"
#include "wsmt/view/pictures.hpp"
#include "wsmt/view/space_view.hpp"

namespace wsmt {
namespace {

constexpr std::string_view start_colour = "#9fc0dc";
constexpr std::string_view result_colour = "#14213d";
constexpr std::string_view steiner_colour = "#c2410c";
constexpr std::string_view source_colour = "#0f8a6d";
constexpr double source_radius = 6;
constexpr Index most_labelled = 600;

Box bounds_of(const Tree& start, const Tree& result) {
  Box box;
  for (const Tree* tree : {&start, &result}) {
    for (const Point p : tree->points) box.add(p);
  }
  return box;
}

/// Of the terminals, less any source.
std::ranges::minmax_result<double> range_of_weights(const PricedTree& priced) {
  std::vector<double> weights = priced.tree.weights;
  if (priced.has_flows()) weights.erase(weights.begin() + priced.source);
  if (weights.empty()) weights = {priced.has_flows() ? 0.0 : 1.0};
  return std::ranges::minmax(weights);
}

std::string square(Point at, double r) {
  return fmt::format(R"(<rect x="{0:.2f}" y="{1:.2f}" width="{2}" height="{2}" fill="{3}" stroke="#fff")", at.x - r,
                     at.y - r, 2 * r, source_colour);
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
                        0.15, 1.8)),
        weights_(range_of_weights(result_)),
        shares_(shares_of_width(result_)) {
    if (tree_.terminals() < 40) pen_ = 1.8;
  }

  std::string draw() {
    const Point size{frame_.page.high.x + 28,
                     frame_.page.high.y + 58 +
                         Frame::row_height * (last_row() + backdrop_rows() + (marks().empty() ? 0 : 1) +
                                              (result_.has_flows() ? 1 : 0))};
    svg_ = fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" viewBox=\"0 0 {0:.0f} "
        "{1:.0f}\" "
        "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" fill=\"#222\">\n"
        "<title>Weighted Steiner tree on {2} terminals</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n",
        size.x, size.y, tree_.terminals());
    if (solution_.backdrop) svg_ += backdrop_svg(*solution_.backdrop, frame_);
    svg_ += view_ ? view_->axes_svg(frame_) : axes_svg(solution_, frame_);
    const double width_of_start = pen_ * (pen_ < 1 || !shares_.empty() ? 1.2 : 2.2);
    svg_ += edges_svg(start_, frame_, "start", {start_colour, width_of_start});
    svg_ += edges_svg(tree_, frame_, "result", stroke_of_result());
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
    if (v == result_.source) return source_radius;
    const double share = is_weighted() ? (tree_.weights[v] - weights_.min) / (weights_.max - weights_.min) : 0.2;
    return pen_ * (1.4 + 1.5 * std::sqrt(share));
  }

  [[nodiscard]] Stroke stroke_of_result() const {
    return {result_colour, shares_.empty() ? pen_ : 0.3 * pen_, shares_, 4 + 2 * pen_};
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
      svg_ += edges_svg(marked, frame_, column->plural, {colour_of(column), pen_});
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
    if (t == result_.source) return std::string(name.empty() ? "source" : name);
    return name.empty() ? weight : fmt::format("{} ({})", name, weight);
  }

  /// The Steiner points come last, since many lie under the disc of a heavy terminal.
  void draw_vertices() {
    svg_ += fmt::format("<g id=\"terminals\" fill=\"{}\">\n", result_colour);
    append_rows(svg_, tree_.terminals(), "", [&](fmt::appender out, Index t) {
      if (t == result_.source) return;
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
    if (!result_.has_flows()) return;
    svg_ +=
        fmt::format("{} id=\"source\"><title>{}</title></rect>\n",
                    square(frame_(tree_.points[result_.source]), source_radius), xml_text(label_of(result_.source)));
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

    const int digits = result_.has_flows() ? 3 : 4;  // for want of room
    const std::string weights = is_weighted() ? fmt::format("{0}s {1:.{3}g} to {2:.{3}g}", result_.word_for_weight(),
                                                            weights_.min, weights_.max, digits)
                                              : fmt::format("{} {:.4g}", result_.word_for_weight(), weights_.min);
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
    if (result_.has_flows()) draw_key_of_flows(at(0, last_row() + backdrop_rows() + (marks().empty() ? 1 : 2)));
    if (is_weighted())
      svg_ +=
          text_at(at(398, has_bends ? 4 : 3),
                  result_.has_flows() ? "A larger disc is a greater demand." : "A larger disc is a heavier terminal.",
                  " fill=\"#555\"");
    if (!all_labelled && (is_weighted() || !solution_.labels.names.empty()))
      svg_ += text_at(at(398, last_row()), "Labels without room are left out.", " fill=\"#555\"");
    svg_ += "</g>\n";
  }

  void draw_key_of_flows(Point key) {
    svg_ += square(key + Point{11, -4}, source_radius) + "/>" + text_at(key + Point{30, 0}, "source");
    const Column* const column = column_of_widths(result_);
    if (column == nullptr) return;
    const Stroke stroke = stroke_of_result();
    const auto [least, greatest] = std::ranges::minmax_element(shares_);
    for (const auto share : {least, greatest}) {
      key.x += Frame::longest_side / 4;
      svg_ +=
          fmt::format(R"(<path d="M{:.1f} {:.1f}h22" stroke="{}" stroke-width="{:.2f}"/>)", key.x, key.y - 4,
                      result_colour, std::lerp(stroke.width, stroke.widest, *share)) +
          text_at(key + Point{30, 0}, fmt::format("{} {:.4g}", column->name,
                                                  column->values[static_cast<std::size_t>(share - shares_.begin())]));
      if (*least == *greatest) break;
    }
  }

  const Solution& solution_;
  const PricedTree& result_;
  std::optional<SpaceView> view_;
  const Tree& start_;
  const Tree& tree_;
  Frame frame_;
  double pen_;  // the width of the result's edges, which sets all other sizes
  std::ranges::minmax_result<double> weights_;
  std::vector<double> shares_;
  std::string svg_;
};

}  // namespace

std::string svg_of(const Solution& solution) { return Picture(solution).draw(); }

}  // namespace wsmt
