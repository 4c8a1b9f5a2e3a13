#pragma once

#include <unordered_map>

#include "formats/input_file.h"
#include "formats/store/file_store.h"

namespace overland::tes {

/// A BSA or a BA2. Thread-safe.
class Archive : public FileStore {
 public:
  [[nodiscard]] std::optional<Bytes> read(std::string_view name) const final;
  [[nodiscard]] std::string describe(std::string_view name) const final;
  [[nodiscard]] std::vector<std::string> names() const;

 protected:
  explicit Archive(const std::filesystem::path& path) : file_(path) {}

  [[nodiscard]] const InputFile& file() const { return file_; }
  /// Throws if an archive may not have so many members.
  void check_count(uint64_t members) const;
  void name_member(size_t number, std::string_view stored_name);

 private:
  [[nodiscard]] virtual Bytes unpack(size_t number, const std::string& description) const = 0;

  InputFile file_;
  std::unordered_map<std::string, size_t> numbers_;
};

/// Of Oblivion (version 103), of Fallout 3, New Vegas and Skyrim LE (104), or of Skyrim SE (105).
std::unique_ptr<Archive> open_bsa(const std::filesystem::path& path);
std::unique_ptr<Archive> open_morrowind_bsa(const std::filesystem::path& path);
/// Of Fallout 4. A texture comes as a DDS file, which may lack the levels that are larger than `least_side` needs.
std::unique_ptr<Archive> open_ba2(const std::filesystem::path& path, int least_side);

/// Any of the three, told by content.
std::unique_ptr<Archive> open_archive(const std::filesystem::path& path, int least_side = 1 << 30);

}  // namespace overland::tes
