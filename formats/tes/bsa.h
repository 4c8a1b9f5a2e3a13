#pragma once

#include <map>

#include "formats/file_store.h"
#include "formats/input_file.h"

namespace overland::tes {

/// A BSA archive of version 103 (Oblivion), 104 (Fallout 3, New Vegas, Skyrim LE) or 105 (Skyrim SE). Thread-safe.
class BsaArchive final : public FileStore {
 public:
  explicit BsaArchive(const std::filesystem::path& path);

  [[nodiscard]] std::optional<Bytes> read(std::string_view name) const override;
  [[nodiscard]] std::string describe(std::string_view name) const override;
  [[nodiscard]] std::vector<std::string> names() const;

 private:
  struct Member {
    uint32_t size_and_flag;
    uint32_t offset;
  };

  InputFile file_;
  uint32_t version_ = 0;
  uint32_t flags_ = 0;
  std::map<std::string, Member> members_;
};

}  // namespace overland::tes
