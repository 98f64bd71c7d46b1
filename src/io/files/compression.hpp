// gzip and xz, through Boost.Iostreams.
#pragma once

#include <functional>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>

namespace mcsolve::io {

// Whether the bytes start as gzip or xz data does.
bool is_compressed(std::string_view bytes);

// Hands the contents to `take`, block by block. Joined files give their joined contents. Throws
// InputError.
void decompress(std::string_view bytes, const std::string& name,
                const std::function<void(std::string_view)>& take);

// Without a final ".gz" or ".xz", in any letter case.
std::string_view without_compression_suffix(std::string_view path);

class Compressor {
 public:
  // Null unless the path ends in ".gz" or ".xz".
  static std::unique_ptr<Compressor> for_path(std::string_view path);
  Compressor();
  ~Compressor();

  // The next bytes of the compressed file. They may lag behind the input until its last piece.
  std::string compress(std::string_view piece, bool is_last);

 private:
  std::string output_;
  std::unique_ptr<std::ostream> stream_;
};

}  // namespace mcsolve::io
