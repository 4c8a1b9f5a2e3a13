#pragma once

#include <filesystem>

#include "formats/store/file_store.h"
#include "formats/warcraft/casc_build.h"
#include "formats/warcraft/tvfs.h"

namespace overland::warcraft {

/// The folder with .build.info: this one, or one up to three higher, since people pick _retail_ or Data.
std::optional<std::filesystem::path> find_casc_install(const std::filesystem::path& folder);

/// Whether that folder's .build.info is Warcraft III's. Blizzard's other games have one too.
bool is_warcraft_casc(const std::filesystem::path& install);

/// An install from patch 1.30 on. A manifest within another counts as a folder, as in "war3.w3mod/_hd.w3mod/a.dds".
/// What is named but was not downloaded is absent. No file is kept open or copied. Not thread-safe.
class CascStorage final : public FileStore {
 public:
  explicit CascStorage(const std::filesystem::path& install);

  [[nodiscard]] std::optional<Bytes> read(std::string_view name) const override;
  [[nodiscard]] std::string describe(std::string_view name) const override;
  /// Whether the top manifest has another of that name, and it is there. Throws `InputError` if it is damaged.
  [[nodiscard]] bool has_manifest(std::string_view name) const;

 private:
  [[nodiscard]] std::optional<Bytes> read_span(const Manifest::Span& span, const std::string& file) const;
  /// Null if it was not downloaded.
  [[nodiscard]] const Manifest* manifest(const CascKey& key, std::string_view name) const;
  [[nodiscard]] std::optional<Bytes> read_from(const Manifest& names, std::string_view name, size_t start) const;

  std::filesystem::path install_;
  std::filesystem::path data_;
  BuildConfiguration build_;
  std::array<std::filesystem::path, CascIndex::kBuckets> index_files_;
  // These are read when they are first needed.
  mutable std::array<std::optional<CascIndex>, CascIndex::kBuckets> indexes_;
  mutable std::map<CascKey, std::optional<Manifest>> manifests_;
  const Manifest* top_ = nullptr;
};

}  // namespace overland::warcraft
