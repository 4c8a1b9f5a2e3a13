#pragma once

#include <string>
#include <vector>

#include "formats/warcraft/casc_index.h"

namespace overland::warcraft {

/// A TVFS manifest: the names of a CASC storage. Its prefix tree is searched as it is stored, so size costs nothing.
class Manifest {
 public:
  struct Span {
    CascKey key{};
    uint64_t size = 0;
  };
  struct Entry {
    size_t length = 0;  ///< of its name
    std::vector<Span> spans;
  };

  Manifest(Bytes bytes, std::string file);

  /// The entry called `name`, and those whose name is one of its folders, as a manifest within this one is. `name` is
  /// a `folded_path`.
  [[nodiscard]] std::vector<Entry> find(std::string_view name) const;

 private:
  [[nodiscard]] ByteReader table(size_t header_offset) const;
  [[nodiscard]] std::vector<Span> spans_at(uint64_t offset) const;
  void search(ByteReader nodes, std::string_view name, size_t matched, int depth, std::vector<Entry>& found) const;

  Bytes bytes_;
  std::string file_;
};

}  // namespace overland::warcraft
