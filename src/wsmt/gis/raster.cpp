#include "wsmt/gis/raster.hpp"

#include <fstream>

#include "wsmt/earth/crs.hpp"
#include "wsmt/formats/raster/rasters.hpp"
#include "wsmt/formats/text/signatures.hpp"
#include "wsmt/gis/gdal.hpp"
#include "wsmt/support/strings.hpp"

namespace wsmt {
namespace {

namespace fs = std::filesystem;

/// None of them is a client of a server.
constexpr std::string_view raster_drivers =
    "GTiff VRT HFA GPKG netCDF AIG AAIGrid GRASSASCIIGrid EHdr ENVI ERS SAGA RST RRASTER PCRaster ILWIS SRTMHGT "
    "USGSDEM "
    "DTED BT GSAG GSBG GS7BG XYZ ZMap BAG GRIB JP2OpenJPEG PNG";

std::string first_bytes(const fs::path& path) {
  std::string bytes(1024, 0);
  std::ifstream stream(path, std::ios::binary);
  stream.read(bytes.data(), std::ssize(bytes));
  return bytes.erase(static_cast<std::size_t>(stream.gcount()));
}

bool is_vrt(std::string_view bytes) { return bytes.find("<VRTDataset") != std::string_view::npos; }

/// GDAL would fetch a source from wherever a VRT says, with any driver.
void require_local_sources(const fs::path& path, std::size_t depth = 0) {
  const Text text = read_text(path);
  const std::string lower = lower_case(text.content);
  for (const std::string_view tag : {"<sourcefilename", "<sourcedataset"}) {
    for (std::size_t at = lower.find(tag); at != std::string::npos; at = lower.find(tag, at + 1)) {
      const std::size_t start = std::min(lower.find('>', at), lower.size() - 1) + 1;
      const std::string name =
          replaced(trimmed(text.content.substr(start, lower.find('<', start) - start)), "&amp;", "&");
      const bool is_beside = std::string_view(lower).substr(at, start - at).find('1') != std::string_view::npos;
      const fs::path source = is_beside ? path.parent_path() / name : fs::path(name);
      std::error_code ignored;
      const std::string bytes = first_bytes(source);
      const bool is_service = holds_any_of(lower_case(bytes), "<gdal_w <wcs_gdal <capabilities");
      if (!fs::exists(source, ignored) || is_service || depth > limit::include_depth) {
        text.fail(text.line_at(at),
                  fmt::format("its source {} is no raster file on this computer; if GDAL can reach it, gdal_translate "
                              "-projwin copies the part that is needed",
                              cited(name)));
      }
      if (is_vrt(bytes)) require_local_sources(source, depth + 1);
    }
  }
}

/// A file, or one of several rasters in it, and a band of that.
struct BandAddress {
  std::string file;
  std::string dataset;
  int band = 1;
};

class RasterFile {
 public:
  RasterFile(BandAddress its_address, const Monitor& monitor)
      : address(std::move(its_address)), gdal_(address.file, "reading a raster", monitor) {
    gdal_.set_option("GDAL_VRT_ENABLE_PYTHON", "NO");
    open();
  }

  /// `option` is the one that has given `wanted`.
  void choose_band(const std::string& wanted, const OptionMention& option, std::vector<Remark>& remarks) {
    const std::vector<std::string> datasets = subdatasets();
    std::vector<std::string> names = datasets;
    for (std::string& name : names) name.erase(0, name.rfind(':') + 1);
    for (int i = 1; i <= gdal_->band_count(dataset_.get()); ++i) {
      const std::string description = gdal_->description(gdal_->band(dataset_.get(), i));
      names.push_back(description.empty() ? std::to_string(i) : description);
    }
    if (names.empty()) refuse("there is no raster in it");
    auto chosen = static_cast<std::size_t>(std::ranges::find(names, wanted) - names.begin());
    const double number = wanted.empty() ? 1 : parse_number(wanted).value_or(0);
    if (chosen == names.size() && number >= 1 && number == std::floor(number))
      chosen = static_cast<std::size_t>(std::min(number, 1e9)) - 1;
    if (chosen >= names.size()) refuse(phrase("it has no band {}, but only {}", cited(wanted), cited_list(names)));
    if (wanted.empty() && datasets.size() > 1)
      refuse(phrase("it holds the rasters {}; choose one with {}", cited_list(names), option));
    if (datasets.empty()) address.band = static_cast<int>(chosen) + 1;
    if (!datasets.empty()) address.dataset = datasets.at(chosen);
    if (!datasets.empty()) open();
    const int bands = gdal_->band_count(dataset_.get());
    if (bands == 0) refuse("there is no raster in it");
    const bool has_others = bands - (is_alpha(bands) ? 1 : 0) > 1;
    if (has_others && (wanted.empty() || !datasets.empty())) {
      remarks.push_back({Remark::Kind::warning,
                         {address.file},
                         phrase("it has {} bands, and the first is taken; {} chooses one", bands,
                                datasets.empty() ? Message(option) : "gdal_translate -b")});
    }
  }

  [[nodiscard]] Raster header() const {
    std::array<double, 6> t{};
    if (gdal_->geotransform(dataset_.get(), t.data()) != 0)
      refuse(
          "the raster has no place on a map; gdal_translate -a_ullr gives it one, as does gdalwarp from control "
          "points");
    return {gdal_->raster_columns(dataset_.get()),
            gdal_->raster_rows(dataset_.get()),
            {{t[0], t[3]}, {t[1], t[4]}, {t[2], t[5]}},
            {},
            unit()};
  }

  [[nodiscard]] std::string system() const {
    void* const system = gdal_->raster_system(dataset_.get());
    return system == nullptr ? "" : crs_named(gdal_.text_of_system(system)).name;
  }

  std::vector<double> read(const CellWindow& window) {
    constexpr int bytes = 1;  // GDAL's numbers for the types
    constexpr int doubles = 7;
    constexpr int all_valid = 1;
    constexpr std::int64_t rows_at_once = 256;
    const bool has_mask = (gdal_->mask_flags(band()) & all_valid) == 0;
    const double scale = gdal_->band_scale(band(), nullptr);
    const double offset = gdal_->band_offset(band(), nullptr);
    std::vector<double> values(window.cells());
    std::vector<unsigned char> mask;
    for (std::int64_t row = 0; row < window.rows; row += rows_at_once) {
      gdal_.heed_monitor(static_cast<double>(row) / static_cast<double>(window.rows));
      const CellWindow strip{window.column, window.row + row, window.columns,
                             std::min(rows_at_once, window.rows - row)};
      const std::span own(values.data() + row * window.columns, strip.cells());
      mask.assign(own.size(), 1);
      read_strip(band(), strip, own.data(), doubles);
      if (has_mask) read_strip(gdal_->mask_band(band()), strip, mask.data(), bytes);
      for (std::size_t i = 0; i < own.size(); ++i) own[i] = mask[i] == 0 ? std::nan("") : scale * own[i] + offset;
    }
    return values;
  }

  BandAddress address;

 private:
  [[noreturn]] void refuse(const Message& cause) const { throw InputError({address.file}, cause); }
  [[nodiscard]] void* band() const { return gdal_->band(dataset_.get(), address.band); }
  [[nodiscard]] bool is_alpha(int number) const {
    constexpr int alpha = 6;
    return gdal_->band_colour(gdal_->band(dataset_.get(), number)) == alpha;
  }

  void open() {
    const std::vector<std::string_view> drivers = words_of(raster_drivers);
    dataset_ = gdal_.open(address.dataset, {drivers.begin(), drivers.end()}, Gdal::Access::read_raster);
  }

  /// A file that has bands of its own has none.
  [[nodiscard]] std::vector<std::string> subdatasets() const {
    std::vector<std::string> names;
    if (gdal_->band_count(dataset_.get()) > 0) return names;
    for (char** entry = gdal_->metadata(dataset_.get(), "SUBDATASETS"); entry != nullptr && *entry != nullptr;
         ++entry) {
      const std::string_view text = *entry;
      const std::size_t equals = text.find('=');
      if (text.substr(0, equals).ends_with("_NAME")) names.emplace_back(text.substr(equals + 1));
    }
    return names;
  }

  [[nodiscard]] std::string unit() const {
    const char* const stated = gdal_->band_unit(band());
    if (stated != nullptr && *stated != 0) return stated;
    void* const system = gdal_->raster_system(dataset_.get());
    if (system == nullptr || gdal_->is_compound(system) == 0) return "";
    return fmt::to_string(gdal_->linear_unit(system, "VERT_CS", nullptr));
  }

  void read_strip(void* from, const CellWindow& strip, void* buffer, int type) {
    const auto columns = static_cast<int>(strip.columns);
    const auto rows = static_cast<int>(strip.rows);
    gdal_.forget_errors();
    gdal_.require(gdal_->read_band(from, 0, static_cast<int>(strip.column), static_cast<int>(strip.row), columns, rows,
                                   buffer, columns, rows, type, 0, 0) == 0);
    gdal_.require_no_error();  // a VRT goes on without a source that it cannot open
  }

  Gdal gdal_;
  Gdal::Owned dataset_{nullptr, nullptr};
};

/// That of the .prj file beside a grid.
std::string system_beside(const fs::path& path) {
  for (const char* extension : {".prj", ".PRJ"}) {
    const fs::path beside = fs::path(path).replace_extension(extension);
    if (std::error_code ignored; !fs::is_regular_file(beside, ignored)) continue;
    const Text text = read_text(beside);
    const std::string definition(trimmed(replaced(text.content, "\n", " ")));
    if (!definition.empty() && !proj::is_definition(definition))
      text.fail(1, "this is no well-known text; gdal_translate turns the grid into a GeoTIFF with its system");
    return crs_named(definition).name;
  }
  return "";
}

Layer open_ascii_grid(const fs::path& path, const Option& option, const std::string& band) {
  Text text = read_text(path);
  Layer layer{std::string(option.name), text.name, path == "-" ? "" : system_beside(path)};
  if (!band.empty() && parse_number(band) != 1.0)
    throw InputError({text.name}, phrase("an ASCII grid has one band; leave {} out",
                                         OptionMention{std::string(option.layer_option)}));
  layer.raster = read_ascii_grid(std::move(text));
  return layer;
}

}  // namespace

Layer open_raster(const fs::path& path, const Option& option, const std::string& band, const Monitor& monitor) {
  std::error_code ignored;
  // Only a text can come through a pipe. Reading also says why a file does not open.
  if (!fs::is_regular_file(path, ignored) && !fs::is_directory(path, ignored))
    return open_ascii_grid(path, option, band);
  const std::string bytes = first_bytes(path);
  if (starts_ascii_grid(bytes)) return open_ascii_grid(path, option, band);
  if (const Signature* format = signature_of(bytes, path.string());
      bytes.starts_with('{') || (format != nullptr && is_one_of(format->extension, ".shp .kml .kmz")))
    throw InputError({path.string()}, "this holds features, but a raster is needed; gdal_rasterize makes one");
  if (is_vrt(bytes)) require_local_sources(path);
  // An absolute path cannot pass for one of GDAL's own.
  RasterFile file({path.string(), fs::absolute(path)}, monitor);
  Layer layer{std::string(option.name), path.string()};
  file.choose_band(band, {std::string(option.layer_option)}, layer.remarks);
  layer.crs = file.system();
  Raster& raster = layer.raster.emplace(file.header());
  require_placed(raster, {layer.file});
  raster.read = [address = file.address](const CellWindow& window, const Monitor& its_monitor) {
    return RasterFile(address, its_monitor).read(window);
  };
  return layer;
}

}  // namespace wsmt
