#include "io/files/compression.hpp"

#include <algorithm>
#include <array>
#include <boost/iostreams/device/array.hpp>
#include <boost/iostreams/device/back_inserter.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filter/lzma.hpp>
#include <boost/iostreams/filtering_stream.hpp>
#include <utility>

#include "io/text/text.hpp"
#include "mcsolve/error.hpp"

namespace mcsolve::io {
namespace {

namespace bio = boost::iostreams;
using namespace std::string_view_literals;

constexpr std::string_view kGzipMagic = "\x1F\x8B";
constexpr std::string_view kXzMagic = "\xFD\x37zXZ\0"sv;
constexpr std::size_t kSuffixLength = 3;
constexpr int kBlockBytes = 1 << 16;

std::string_view suffix_of(std::string_view path) {
  return path.substr(path.size() - std::min(path.size(), kSuffixLength));
}

}  // namespace

bool is_compressed(std::string_view bytes) {
  return bytes.starts_with(kGzipMagic) || bytes.starts_with(kXzMagic);
}

void decompress(std::string_view bytes, const std::string& name,
                const std::function<void(std::string_view)>& take) {
  const bool is_xz = bytes.starts_with(kXzMagic);
  bio::filtering_istream stream;
  is_xz ? stream.push(bio::lzma_decompressor(kBlockBytes), kBlockBytes)
        : stream.push(bio::gzip_decompressor(bio::gzip::default_window_bits, kBlockBytes),
                      kBlockBytes);
  stream.push(bio::array_source(bytes.data(), bytes.size()));
  for (std::array<char, kBlockBytes> block; stream;) {
    take({block.data(), static_cast<std::size_t>(stream.read(block.data(), kBlockBytes).gcount())});
  }
  if (stream.bad()) {
    throw InputError(name, 0,
                     is_xz ? "the xz data is truncated or damaged, or needs over 100 MiB to unpack"
                           : "the gzip data is truncated or damaged");
  }
}

std::string_view without_compression_suffix(std::string_view path) {
  if (is_one_of(suffix_of(path), {".gz", ".xz"})) path.remove_suffix(kSuffixLength);
  return path;
}

Compressor::Compressor() = default;
Compressor::~Compressor() = default;

std::unique_ptr<Compressor> Compressor::for_path(std::string_view path) {
  if (without_compression_suffix(path) == path) return nullptr;
  auto compressor = std::make_unique<Compressor>();
  auto stream = std::make_unique<bio::filtering_ostream>();
  // xz's higher presets are several times slower, and a trace is written during the search.
  is_one_of(suffix_of(path), {".xz"}) ? stream->push(bio::lzma_compressor(bio::lzma::best_speed))
                                      : stream->push(bio::gzip_compressor());
  stream->push(bio::back_inserter(compressor->output_));
  stream->exceptions(std::ios::badbit);
  compressor->stream_ = std::move(stream);
  return compressor;
}

std::string Compressor::compress(std::string_view piece, bool is_last) {
  *stream_ << piece;
  if (is_last) bio::close(static_cast<bio::filtering_ostream&>(*stream_));
  return std::exchange(output_, {});
}

}  // namespace mcsolve::io
