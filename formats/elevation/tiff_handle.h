#pragma once

#include <memory>

#include <tiffio.h>

#include "formats/input_file.h"

namespace overland {

/// Owns libtiff's state for one file, and turns its errors into exceptions. For one thread at a time.
class TiffHandle {
 public:
  explicit TiffHandle(std::shared_ptr<const InputFile> file);
  /// For writing into `out`, which must outlive it.
  TiffHandle(Bytes& out, std::string name);
  TiffHandle(const TiffHandle&) = delete;
  TiffHandle& operator=(const TiffHandle&) = delete;
  ~TiffHandle();

  [[nodiscard]] TIFF* get() const { return tiff_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  /// With libtiff's last message.
  [[noreturn]] void fail() const;

  /// Decodes a strip or tile into the first `count` bytes of `out`, which has room for a whole one.
  void read_block(uint32_t number, std::span<uint8_t> out, size_t count) const;
  /// Throws if a checksum of any block is wrong, for pictures that libtiff reads whole.
  void verify_blocks() const;

  /// A tag that has one number, or its default.
  template <typename T>
  [[nodiscard]] T number(uint32_t tag, T otherwise = 0) const {
    TIFFGetFieldDefaulted(tiff_, tag, &otherwise);
    return otherwise;
  }
  /// A tag that libtiff does not know. Empty if it is absent or of another type.
  template <typename T>
  [[nodiscard]] std::span<const T> list(uint32_t tag, TIFFDataType type) const {
    const auto [items, count] = unknown_tag(tag, type);
    return {static_cast<const T*>(items), count};
  }
  [[nodiscard]] std::string text(uint32_t tag) const;

 private:
  void open(const char* mode);
  [[nodiscard]] bool is_deflated() const;
  [[nodiscard]] Bytes inflated_block(uint32_t number, size_t most_bytes) const;
  [[nodiscard]] std::pair<const void*, size_t> unknown_tag(uint32_t tag, TIFFDataType type) const;
  tmsize_t read(void* to, tmsize_t count);
  tmsize_t write(const void* from, tmsize_t count);
  [[nodiscard]] uint64_t size() const { return file_ ? file_->size() : out_->size(); }

  std::shared_ptr<const InputFile> file_;
  Bytes* out_ = nullptr;
  std::string name_;
  uint64_t position_ = 0;
  std::string error_;
  TIFF* tiff_ = nullptr;
};

}  // namespace overland
