#pragma once

#include <unordered_map>

#include "engine/platform/files.h"
#include "engine/support/lazy.h"
#include "formats/tes/references.h"

namespace overland::tes {

/// A record's identity across plugins: its owner's number in the load order's table of names, and its low 24 bits.
/// 0 is no record. Morrowind's textures and bases go by name instead.
using FormKey = uint64_t;
constexpr FormKey kNamedRecord = FormKey{1} << 63;

FormKey key_of_name(std::string_view editor_id);

/// A plugin as it was when its load order was opened. Every arrangement of that order shares it. Thread-safe.
class PluginFile {
 public:
  /// How many more files of a load order may stay open. It can have more plugins than a process may have files.
  using Allowance = std::atomic<int>;

  PluginFile(const std::filesystem::path& path, int code_page, std::shared_ptr<Allowance> allowance);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] int64_t saved_at() const { return version_.saved_at; }
  [[nodiscard]] PluginHeader read_header() const;
  /// Read at the first call.
  [[nodiscard]] const PluginIndex& index() const { return content().index; }
  /// Read at the first call. If the file cannot be, that is its `fault`.
  [[nodiscard]] const ObjectIndex& objects() const;
  /// In Morrowind: the texture that this file gives a number to.
  [[nodiscard]] std::optional<FormKey> named_texture(uint32_t number) const;

  [[nodiscard]] Bytes read(const RecordPlace& place) const;
  /// If it may. One that is open can still be read after it has been saved again. Null if it may not.
  const InputFile* keep_open() const;  // NOLINT(modernize-use-nodiscard)

 private:
  struct Content {
    PluginIndex index;
    std::unordered_map<uint32_t, FormKey> named_textures;
  };

  [[nodiscard]] const Content& content() const;
  [[nodiscard]] std::unique_ptr<InputFile> open(InputFile::Use use) const;

  std::filesystem::path path_;
  platform::FileStatus version_;
  int code_page_;
  std::shared_ptr<Allowance> allowance_;
  Lazy<Content> content_;
  Lazy<ObjectIndex> objects_;
  Lazy<std::unique_ptr<InputFile>> kept_;
};

}  // namespace overland::tes
