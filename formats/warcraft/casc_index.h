#pragma once

#include <array>
#include <map>
#include <optional>

#include "formats/byte_reader.h"

namespace overland::warcraft {

/// The first nine bytes of an encoded key, which are all that indexes and manifests keep.
using CascKey = std::array<uint8_t, 9>;

/// One of the sixteen .idx files, which say where a key's BLTE blob lies.
class CascIndex {
 public:
  static constexpr int kBuckets = 16;

  struct Place {
    int archive = 0;  ///< the NNN of data.NNN
    uint64_t offset = 0;
    uint64_t size = 0;
  };

  static int bucket_of(const CascKey& key);

  CascIndex(Bytes bytes, std::string_view file);

  /// Nothing for what was not downloaded.
  [[nodiscard]] std::optional<Place> find(const CascKey& key) const;

 private:
  Bytes bytes_;  ///< searched as they are, since few of their entries are ever wanted
  size_t count_ = 0;
  std::map<CascKey, Place> journal_;
};

}  // namespace overland::warcraft
