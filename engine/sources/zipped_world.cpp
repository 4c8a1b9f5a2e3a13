#include "engine/sources/zipped_world.h"

#include <algorithm>
#include <random>

#include <fmt/core.h>

#include "engine/platform/desktop.h"
#include "engine/platform/files.h"
#include "engine/terrain/wrapped_source.h"
#include "formats/folder.h"
#include "formats/output_file.h"
#include "formats/progress_scope.h"
#include "formats/store/zip.h"
#include "formats/text/text.h"

namespace overland {
namespace fs = std::filesystem;

namespace {

void remove_tree(const fs::path& path) {
  for (const fs::path& entry : list_folder(path)) remove_tree(entry);
  platform::remove_entry(path);
}

/// A new folder that goes with this object. What is in it has the name of the zip.
class Scratch {
 public:
  explicit Scratch(fs::path zip) : zip_(std::move(zip)) {
    std::random_device random;
    folder_ = platform::temporary_folder() /
              platform::path_from_text(fmt::format("overland-{:08x}{:08x}", random(), random()));
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { remove_tree(folder_); }

  [[nodiscard]] fs::path root() const { return folder_ / zip_.filename(); }

  /// With the zip's name in place of the folder's, which means nothing to the user.
  [[nodiscard]] std::string reworded(std::string message) const {
    const std::string folder = root().string();
    for (size_t at = message.find(folder); at != std::string::npos; at = message.find(folder, at + 1))
      message.replace(at, folder.size(), zip_.string());
    return message;
  }

 private:
  fs::path zip_;
  fs::path folder_;
};

class ZippedSource final : public WrappedSource {
 public:
  ZippedSource(std::unique_ptr<Source> inner, std::unique_ptr<Scratch> scratch, const fs::path& zip)
      : WrappedSource(std::move(inner)), scratch_(std::move(scratch)) {
    std::erase_if(world_.files,
                  [&](const fs::path& file) { return scratch_->reworded(file.string()) != file.string(); });
    world_.files.push_back(zip);
    for (std::string& warning : world_.warnings) warning = scratch_->reworded(warning);
  }
  ZippedSource(const ZippedSource&) = delete;
  ZippedSource& operator=(const ZippedSource&) = delete;
  ~ZippedSource() override { inner_.reset(); }  // its files must be closed before they go

 private:
  std::unique_ptr<Scratch> scratch_;
};

std::vector<fs::path> unpack(const fs::path& path, const fs::path& root) {
  const InputFile zip(path);
  const std::vector<ZipMember> members = list_zip(zip);
  std::vector<fs::path> files;
  for (const ZipMember& member : members) {
    if (member.name.starts_with("__MACOSX/")) continue;
    const ProgressScope step(files.size(), members.size());
    const fs::path& file = files.emplace_back(root / platform::path_from_text(member.name));
    if (const std::error_code error = platform::make_folder(file.parent_path()))
      throw InputError(path.string(), "cannot be unpacked: " + error.message());
    OutputFile out(file);
    double done = 0;
    unpack_zip_member(zip, member, [&](ByteSpan bytes) {
      out.write(bytes);
      ProgressScope::report(done += static_cast<double>(bytes.size()), static_cast<double>(member.size));
    });
    out.commit();
  }
  return files;
}

fs::path terrain_among(std::vector<fs::path> files, fs::path folder, const WorldOpener& opener) {
  const std::string zip = folder.string();
  std::erase_if(files, [&](const fs::path& file) { return !opener.recognises(file); });
  // Beside any other terrain, a picture is its preview.
  const auto is_picture = [](const fs::path& file) {
    return has_extension(file, ".png") || has_extension(file, ".jpg");
  };
  if (!std::all_of(files.begin(), files.end(), is_picture)) std::erase_if(files, is_picture);
  if (files.size() == 1) return files[0];
  if (files.empty()) throw InputError(zip, "is a zip that holds no terrain");

  for (std::vector<fs::path> inside = list_folder(folder); inside.size() == 1 && is_folder(inside[0]);
       inside = list_folder(folder))
    folder = inside[0];
  if (opener.recognises(folder)) return folder;
  std::vector<std::string> names(files.size());
  std::transform(files.begin(), files.end(), names.begin(),
                 [](const fs::path& file) { return file.filename().string(); });
  throw InputError(zip, "holds several terrains, so unpack it and choose: " + some_of(names));
}

}  // namespace

std::unique_ptr<Source> open_zipped_world(const fs::path& zip, const WorldOpener& opener) {
  auto scratch = std::make_unique<Scratch>(zip);
  std::unique_ptr<Source> inner;
  try {
    std::vector<fs::path> files;
    {
      const ProgressScope step(0, 2);
      files = unpack(zip, scratch->root());
    }
    const ProgressScope step(1, 2);
    inner = opener.open(terrain_among(std::move(files), scratch->root(), opener));
  } catch (const InputError& error) {
    const std::string message = scratch->reworded(error.what());
    const size_t colon = message.find(": ");
    throw InputError(message.substr(0, colon), message.substr(colon + 2));
  }
  return std::make_unique<ZippedSource>(std::move(inner), std::move(scratch), zip);
}

}  // namespace overland
