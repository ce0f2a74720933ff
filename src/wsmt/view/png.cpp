// Boost's deflate is all in headers, so programs that link the library need no zlib.
#include "wsmt/view/png.hpp"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <boost/beast/zlib/deflate_stream.hpp>
#include <boost/crc.hpp>

namespace wsmt {
namespace {

std::string big_endian(std::size_t value) {
  std::string bytes;
  for (const unsigned shift : {24U, 16U, 8U, 0U}) bytes += static_cast<char>(value >> shift & 0xffU);
  return bytes;
}

std::string png_chunk(const std::string& type, const std::string& data) {
  boost::crc_32_type crc;
  crc.process_bytes(type.data(), type.size());
  crc.process_bytes(data.data(), data.size());
  return big_endian(data.size()) + type + data + big_endian(crc.checksum());
}

/// RFC 1950.
std::string zlib_stream(const std::string& data) {
  namespace zlib = boost::beast::zlib;
  zlib::deflate_stream stream;
  std::string packed(stream.upper_bound(data.size()) + 64, 0);
  zlib::z_params buffers;
  buffers.next_in = data.data();
  buffers.avail_in = data.size();
  buffers.next_out = packed.data();
  buffers.avail_out = packed.size();
  boost::beast::error_code status;
  stream.write(buffers, zlib::Flush::finish, status);
  if (status != zlib::error::end_of_stream) throw std::runtime_error("packing an image failed: " + status.message());
  packed.resize(buffers.total_out);
  constexpr std::size_t modulus = 65521;
  std::size_t sum = 1;
  std::size_t sum_of_sums = 0;
  for (const unsigned char byte : data) sum_of_sums = (sum_of_sums + (sum = (sum + byte) % modulus)) % modulus;
  return "\x78\x9c" + packed + big_endian(sum_of_sums << 16U | sum);
}

}  // namespace

std::string data_address_of(const Backdrop::Image& image) {
  const std::size_t stride = 3 * image.width;
  std::string rows;
  for (std::size_t start = 0; start < image.pixels.size(); start += stride)
    rows.append(1, 0).append(image.pixels, start, stride);
  const std::string true_colour{8, 2, 0, 0, 0};
  const std::string png =
      "\x89PNG\r\n\x1a\n" +
      png_chunk("IHDR", big_endian(image.width) + big_endian(image.pixels.size() / stride) + true_colour) +
      png_chunk("IDAT", zlib_stream(rows)) + png_chunk("IEND", "");
  namespace iterators = boost::archive::iterators;
  using Base64 = iterators::base64_from_binary<iterators::transform_width<std::string::const_iterator, 6, 8>>;
  return "data:image/png;base64," + std::string(Base64(png.begin()), Base64(png.end())) +
         std::string((3 - png.size() % 3) % 3, '=');
}

}  // namespace wsmt
