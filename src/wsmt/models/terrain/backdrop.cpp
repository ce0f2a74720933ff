#include "wsmt/models/terrain/backdrop.hpp"

#include "wsmt/geometry/box_index.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt::terrain {
namespace {

using Colour = std::array<double, 3>;
/// Both are light, so that the tree stands out, and darken evenly, so that they read in greyscale.
constexpr std::array<Colour, 3> cost_colours{{{253, 252, 240}, {243, 205, 140}, {206, 128, 84}}};
constexpr std::array<Colour, 3> height_colours{{{168, 204, 160}, {232, 220, 172}, {250, 246, 240}}};
constexpr Colour free_colour{150, 214, 226};
constexpr Colour barrier_colour{172, 178, 188};
constexpr Colour paper{255, 255, 255};

constexpr double most_pixels = 900;
constexpr double pixels_per_cell_of_relief = 4;
constexpr std::size_t keys_of_scale = 4;

Colour blend(const std::array<Colour, 3>& colours, double share) {
  const double place = 2 * std::round(48 * std::clamp(share, 0.0, 1.0)) / 48;  // few shades pack better
  const std::size_t first = place < 1 ? 0 : 1;
  Colour colour{};
  for (std::size_t i = 0; i < colour.size(); ++i)
    colour[i] = std::lerp(colours[first][i], colours[first + 1][i], place - static_cast<double>(first));
  return colour;
}

Backdrop::Look key_of(std::string caption, const Colour& colour) {
  return {std::move(caption),
          fmt::format("#{:02x}{:02x}{:02x}", std::lround(colour[0]), std::lround(colour[1]), std::lround(colour[2]))};
}

class Painter {
 public:
  Painter(const Surface& surface, const Box& wanted) : surface_(surface) {
    // Whole cells, so that their borders fall between pixels where the raster is not turned.
    const Warp& warp = surface.to_plane();
    Box cells;
    for (const Point corner : Ring(polygon_of_box(wanted)[0])) cells.add(warp.affine().inverse(corner));
    cells = {
        {std::max(0.0, std::floor(cells.low.x)), std::max(0.0, std::floor(cells.low.y))},
        {std::min(surface.size().x, std::ceil(cells.high.x)), std::min(surface.size().y, std::ceil(cells.high.y))}};
    for (const Point corner : Ring(polygon_of_box(cells)[0])) box_.add(warp(corner));
    if (const Box near = padded(wanted, wanted.extent()); !encloses(near, box_)) box_ = wanted;
    const Point size = box_.high - box_.low;
    const Point cell{norm(warp.affine().along_x), norm(warp.affine().along_y)};
    const double room = most_pixels / std::max(size.x / cell.x, size.y / cell.y);
    const double per_cell =
        room < 1
            ? room
            : std::floor(surface.has_costs() ? room : std::min(room, std::max(pixels_per_cell_of_relief, room / 2)));
    width_ = static_cast<std::size_t>(std::max(2.0, std::round(per_cell * size.x / cell.x)));
    rows_ = static_cast<std::size_t>(std::max(2.0, std::round(per_cell * size.y / cell.y)));
    pixel_ = {size.x / static_cast<double>(width_), size.y / static_cast<double>(rows_)};
    sample();
  }

  [[nodiscard]] Backdrop::Image image() const {
    std::string pixels(3 * samples_.size(), 0);
    for_blocks(samples_.size(), 65536, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        const Colour colour = colour_of(samples_[i]);
        const double light = light_on(i);
        for (std::size_t k = 0; k < 3; ++k)
          pixels[3 * i + k] = static_cast<char>(static_cast<int>(std::min(255.0, light * colour[k])));
      }
    });
    return {box_, width_, std::move(pixels)};
  }

  [[nodiscard]] std::vector<Backdrop::Look> legend() const {
    std::vector<Backdrop::Look> keys;
    const auto has = [&](double factor) { return std::ranges::count(samples_, factor, &Sample::factor) > 0; };
    if (has(0)) keys.push_back(key_of("cost 0", free_colour));
    for (const double value : values_to_explain()) {
      keys.push_back(surface_.has_costs() ? key_of(fmt::format("cost \u00d7 {:.3g}", value), colour_of({value}))
                                          : key_of(fmt::format("z = {:.6g}", value), colour_of({1, value})));
    }
    if (has(infinity)) keys.push_back(key_of(surface_.has_costs() ? "no data, barrier" : "no data", barrier_colour));
    return keys;
  }

 private:
  /// The factor is NaN off the rasters.
  struct Sample {
    double factor = std::nan("");
    double height = std::nan("");
  };

  [[nodiscard]] double value_of(const Sample& sample) const {
    return surface_.has_costs() ? sample.factor : sample.height;
  }

  void sample() {
    samples_.resize(width_ * rows_);
    for_blocks(samples_.size(), 65536, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        const std::size_t row = i / width_;
        const Point centre{box_.low.x + (static_cast<double>(i % width_) + 0.5) * pixel_.x,
                           box_.high.y - (static_cast<double>(row) + 0.5) * pixel_.y};
        const Position position = surface_.position(surface_.to_plane().inverse(centre));
        if (position.is_on_rasters)
          samples_[i] = {surface_.factor(position), surface_.has_heights() ? surface_.height(position) : 0};
      }
    });
    constexpr std::size_t stride = 7;
    for (std::size_t i = 0; i < samples_.size(); i += stride) {
      if (samples_[i].factor > 0 && samples_[i].factor < infinity) values_.push_back(value_of(samples_[i]));
    }
    std::ranges::sort(values_);
  }

  /// All of them, or a few from the least to the greatest.
  [[nodiscard]] std::vector<double> values_to_explain() const {
    std::vector<double> distinct;
    std::ranges::unique_copy(values_, std::back_inserter(distinct));
    if (distinct.size() <= Backdrop::most_looks) return distinct;
    const double grain = std::pow(10, std::floor(std::log10((values_.back() - values_.front()) / 8)));
    std::vector<double> some;
    for (std::size_t i = 0; i < keys_of_scale; ++i) {
      const double share = static_cast<double>(i) / (keys_of_scale - 1);
      some.push_back(surface_.has_costs()
                         ? values_.front() * std::pow(values_.back() / values_.front(), share)
                         : grain * std::round(std::lerp(values_.front(), values_.back(), share) / grain) + 0.0);
    }
    return some;
  }

  [[nodiscard]] Colour colour_of(const Sample& sample) const {
    if (std::isnan(sample.factor)) return paper;
    if (sample.factor == infinity) return barrier_colour;
    if (sample.factor == 0) return free_colour;
    const bool is_even = values_.empty() || values_.front() == values_.back();
    if (surface_.has_costs())
      return blend(
          cost_colours,
          is_even ? 0 : std::log(sample.factor / values_.front()) / std::log(values_.back() / values_.front()));
    return blend(height_colours,
                 is_even ? 0.5 : (sample.height - values_.front()) / (values_.back() - values_.front()));
  }

  /// From the north-west, and less than 1 on level ground, so that sunlit slopes keep their colour.
  [[nodiscard]] double light_on(std::size_t i) const {
    const std::size_t east = i % width_ + 1 < width_ ? i + 1 : i;
    const std::size_t south = i + width_ < samples_.size() ? i + width_ : i;
    const Point slope{(samples_[east].height - samples_[east - 1].height) / pixel_.x,
                      (samples_[south - width_].height - samples_[south].height) / pixel_.y};
    if (!(samples_[i].factor < infinity) || !surface_.has_heights() || !std::isfinite(norm(slope))) return 1;
    const double facing = (1 + slope.x - slope.y) / std::sqrt(1 + dot(slope, slope));
    return std::round(64 * std::clamp(0.68 + 0.26 * facing, 0.5, 1.02)) / 64;
  }

  const Surface& surface_;
  Box box_;
  std::size_t width_;
  std::size_t rows_;
  Point pixel_;
  std::vector<Sample> samples_;
  /// Some of the positive costs, or else of the heights, in order.
  std::vector<double> values_;
};

}  // namespace

void add_image(Backdrop& backdrop, const Surface& surface, const Box& box) {
  const Painter painter(surface, box);
  backdrop.image = painter.image();
  const std::vector<Backdrop::Look> keys = painter.legend();
  backdrop.legend.insert(backdrop.legend.begin(), keys.begin(), keys.end());
}

}  // namespace wsmt::terrain
