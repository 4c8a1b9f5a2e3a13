#include "engine/sources/unpacking.h"

#include <fmt/core.h>

#include "engine/platform/desktop.h"
#include "engine/platform/files.h"
#include "engine/platform/temporaries.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/output_file.h"
#include "formats/progress_scope.h"
#include "formats/store/gzip.h"
#include "formats/store/tar.h"
#include "formats/store/zip.h"
#include "formats/text/text.h"

namespace overland {
namespace fs = std::filesystem;

/// Unpacks one archive.
class Unpacking::Writer {
 public:
  Writer(Unpacking& all, const fs::path& archive, fs::path folder)
      : all_(all), path_(archive), archive_(archive), contents_{std::move(folder), {}} {}

  Contents unpack() {
    is_zip(archive_.read_up_to(0, 4)) ? unpack_zip() : unpack_gz();
    return contents_;
  }

 private:
  using Sink = std::function<void(ByteSpan)>;

  void write(const std::string& name, int64_t saved_at, const std::function<void(const Sink&)>& fill) {
    if (name.starts_with("__MACOSX/")) return;
    const fs::path file = (contents_.folder / platform::path_from_text(name)).lexically_normal();
    if (const auto held = platform::hold_off_interruption();
        const auto error = platform::make_folder(file.parent_path()))
      throw InputError(archive_.name(), "cannot be unpacked: " + error.message());
    if (!is_present(file)) contents_.files.push_back(file);
    OutputFile out(file);
    fill([&](ByteSpan bytes) {
      if ((all_.bytes_ += bytes.size()) > limits::kUnpackedBytes)
        throw InputError(archive_.name(),
                         fmt::format("with the archives before it, it holds more than {} MiB; unpack them first",
                                     grouped(limits::kUnpackedBytes >> 20)));
      out.write(bytes);
    });
    out.commit();
    platform::set_saved_at(file, saved_at);
  }

  void copy(const InputFile& from, const TarMember& member) {
    write(member.name, member.saved_at, [&](const Sink& take) {
      for (uint64_t done = 0; done < member.size; done += limits::kMiB)
        take(from.read(member.offset + done, std::min(limits::kMiB, member.size - done)));
    });
  }

  void unpack_zip() {
    const std::vector<ZipMember> members = list_zip(archive_);
    for (size_t i = 0; i < members.size(); ++i) {
      const ProgressScope step(i, members.size());
      write(members[i].name, members[i].saved_at, [&](const Sink& take) {
        double done = 0;
        unpack_zip_member(archive_, members[i], [&](ByteSpan bytes) {
          take(bytes);
          ProgressScope::report(done += static_cast<double>(bytes.size()), static_cast<double>(members[i].size));
        });
      });
    }
  }

  void unpack_gz() {
    const fs::path name = has_extension(path_, ".gz") ? path_.stem() : path_.filename();
    write(name.string(), platform::status_of(path_).saved_at, [&](const Sink& take) { unpack_gzip(archive_, take); });
    if (!is_tar(InputFile(contents_.files.at(0)))) return copy_side_files(name);
    const fs::path tar = all_.root_.path() / "tar";
    if (const auto held = platform::hold_off_interruption();
        const auto error = platform::rename_file(contents_.files[0], tar))
      throw InputError(archive_.name(), "cannot be unpacked: " + error.message());
    contents_.files.clear();
    try {
      const InputFile file(tar);
      for (const TarMember& member : list_tar(file)) copy(file, member);
    } catch (const InputError& error) {
      const std::string_view message = error.what();
      if (!message.starts_with(tar.string() + ": ")) throw;
      throw InputError(archive_.name(), message.substr(tar.string().size() + 2));
    }
    platform::remove_entry(tar);
  }

  /// A grid that is packed alone has those beside the .gz.
  void copy_side_files(const fs::path& name) {
    const std::string own = name.extension().string();
    for (const std::string& ending : std::initializer_list<std::string>{".prj", ".hdr", ".tfw", ".pgw", ".wld",
                                                                        own + ".aux.xml", own + ".msk", own + ".txt"}) {
      const fs::path side = with_suffix(folder_of(path_) / name.stem(), ending);
      const platform::FileStatus status = platform::status_of(side);
      if (status.kind != platform::FileStatus::kFile) continue;
      copy(InputFile(side), {side.filename().string(), 0, status.size, status.saved_at});
      contents_.files.resize(1);
      all_.inputs_.push_back(side);
    }
  }

  Unpacking& all_;
  fs::path path_;
  InputFile archive_;
  Contents contents_;
};

bool is_archive(ByteSpan start) { return is_zip(start) || is_gzip(start); }

fs::path Unpacking::folder_for(size_t number) const {
  return root_.path() / platform::path_from_text(std::to_string(number)) / archives_.at(number).filename();
}

Unpacking::Contents Unpacking::add(const fs::path& archive) {
  archives_.push_back(archive);
  Contents contents = Writer(*this, archive, folder_for(archives_.size() - 1)).unpack();
  inputs_.push_back(archive);
  return contents;
}

std::string Unpacking::reworded(std::string message) const {
  const std::string root = root_.path().string();
  for (size_t at = message.find(root); at != std::string::npos; at = message.find(root, at + 1)) {
    const size_t number = std::strtoul(&message[std::min(at + root.size() + 1, message.size())], nullptr, 10);
    const std::string folder = number < archives_.size() ? folder_for(number).string() : "";
    if (!folder.empty() && message.compare(at, folder.size(), folder) == 0)
      message.replace(at, folder.size(), archives_[number].string());
  }
  return message;
}

}  // namespace overland
