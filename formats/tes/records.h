#pragma once

#include <optional>

#include "formats/input_file.h"
#include "formats/store/compression.h"

namespace overland::tes {

/// Where a record's body lies in its plugin.
struct RecordPlace {
  uint64_t offset = 0;
  uint32_t size = 0;
  bool is_compressed = false;
};

/// The record's body, inflated if need be. `stored` is what lies at its place.
Inflated unpack_body(ByteSpan stored, bool is_compressed, std::string_view file);

struct Subrecord {
  std::string_view type;
  ByteReader data;
  size_t offset = 0;  ///< of the data in the body
};

/// Walks through the fields of a record's body.
class Subrecords {
 public:
  Subrecords(ByteSpan body, std::string_view file, bool is_morrowind)
      : reader_(body, file), is_morrowind_(is_morrowind) {}

  std::optional<Subrecord> next();

 private:
  ByteReader reader_;
  bool is_morrowind_;
};

}  // namespace overland::tes
