#pragma once

#include <memory>

#include "formats/store/file_store.h"
#include "formats/warcraft/mpq_member.h"

namespace overland::warcraft {

/// An MPQ archive, whose tables StormLib reads in the way that also opens protected maps. Members are held to their
/// checksums. Not thread-safe.
class MpqArchive final : public FileStore {
 public:
  explicit MpqArchive(const std::filesystem::path& path);
  /// An archive that was itself a member of one. StormLib only opens files, so it lives in a temporary one.
  MpqArchive(ByteSpan bytes, std::string name);
  MpqArchive(const MpqArchive&) = delete;
  MpqArchive& operator=(const MpqArchive&) = delete;
  ~MpqArchive() override;

  [[nodiscard]] std::optional<Bytes> read(std::string_view name) const override;
  [[nodiscard]] std::string describe(std::string_view name) const override;
  /// Whether members may be missing because a table is damaged.
  [[nodiscard]] bool has_lost_members() const;

 private:
  struct Temporary {
    std::filesystem::path file;
    ~Temporary();
  };

  [[noreturn]] void refuse() const;
  std::filesystem::path keep_copy(ByteSpan bytes);
  void open(std::filesystem::path path);
  void close();
  [[nodiscard]] std::optional<MpqMember> find(std::string_view name) const;
  /// Whether the list in "(attributes)" has that CRC-32 for it; nothing if it has none.
  [[nodiscard]] std::optional<bool> is_as_listed(const MpqMember& member, ByteSpan bytes) const;
  [[nodiscard]] bool has_true_list(const MpqMember& except) const;

  std::string name_;
  Temporary temporary_;
  std::optional<InputFile> file_;  ///< the one that StormLib reads
  MpqHeader header_;
  void* handle_ = nullptr;
  mutable std::optional<Bytes> attributes_;  ///< read when first needed
};

/// Whether the file is a map archive or has an MPQ header where one may be: at a multiple of 512 bytes.
bool is_mpq(const std::filesystem::path& path);

}  // namespace overland::warcraft
