#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <unordered_map>
#include <vector>

#include "formats/store/file_store.h"

namespace overland {

/// Several folders seen as one, as a mod manager shows them to a game. A subfolder is listed when a name in it is first
/// asked for, so files that nobody wants cost nothing. Thread-safe.
class LayeredFolder final : public FileStore {
 public:
  /// Files and folders that count as absent. Both are `path_key`s.
  struct Ignored {
    std::vector<std::string> suffixes{};
    std::vector<std::string> names{};
  };

  /// The first of `layers` wins.
  explicit LayeredFolder(std::vector<std::filesystem::path> layers, Ignored ignored)
      : layers_(std::move(layers)), ignored_(std::move(ignored)) {}

  explicit LayeredFolder(const std::filesystem::path& folder) : layers_{folder} {}

  /// The file that wins. Only what the layers list can be found, so no name leads outside them.
  [[nodiscard]] std::optional<std::filesystem::path> find(std::string_view name) const;
  /// The `path_key`s of everything at the top, sorted.
  [[nodiscard]] std::vector<std::string> names() const;
  [[nodiscard]] const std::vector<std::filesystem::path>& layers() const { return layers_; }
  [[nodiscard]] const Ignored& ignored() const { return ignored_; }

  [[nodiscard]] std::optional<Bytes> read(std::string_view name) const override;
  [[nodiscard]] std::string describe(std::string_view name) const override;

 private:
  /// By key: the entries of that name, the winner first.
  using Listing = std::unordered_map<std::string, std::vector<std::filesystem::path>>;

  /// With the lock held. The empty key is the top.
  const Listing& listing_of(const std::string& folder) const;
  const std::vector<std::filesystem::path>& entries_at(const std::string& key) const;

  std::vector<std::filesystem::path> layers_;
  Ignored ignored_;
  mutable std::mutex mutex_;
  mutable std::map<std::string, Listing> listings_;
};

}  // namespace overland
