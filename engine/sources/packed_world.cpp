#include "engine/sources/packed_world.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "engine/sources/heightmap/format.h"
#include "engine/sources/unpacking.h"
#include "engine/terrain/wrapped_source.h"
#include "formats/elevation/foreign_formats.h"
#include "formats/folder.h"
#include "formats/progress_scope.h"
#include "formats/store/zip.h"
#include "formats/text/text.h"

namespace overland {
namespace fs = std::filesystem;

namespace {

class PackedSource final : public WrappedSource {
 public:
  PackedSource(std::unique_ptr<Source> inner, std::unique_ptr<Unpacking> unpacking, const std::string& name)
      : WrappedSource(std::move(inner)), unpacking_(std::move(unpacking)) {
    std::erase_if(world_.files,
                  [&](const fs::path& file) { return unpacking_->reworded(file.string()) != file.string(); });
    world_.files.insert(world_.files.end(), unpacking_->inputs().begin(), unpacking_->inputs().end());
    world_.warnings = reworded(world_.warnings);
    if (!name.empty()) world_.name = name;
  }
  PackedSource(const PackedSource&) = delete;
  PackedSource& operator=(const PackedSource&) = delete;
  ~PackedSource() override { inner_.reset(); }  // its files must be closed before they go

  [[nodiscard]] Warnings later_warnings() const override { return reworded(inner_->later_warnings()); }
  void check(Findings& findings, const Progress& progress) const override {
    inner_->check(findings, progress);
    Coverage coverage = findings.coverage();
    coverage.unread = reworded(coverage.unread);
    findings.set_coverage(std::move(coverage));
  }

 private:
  [[nodiscard]] Warnings reworded(Warnings messages) const {
    for (std::string& message : messages) message = unpacking_->reworded(message);
    return messages;
  }

  std::unique_ptr<Unpacking> unpacking_;
};

[[noreturn]] void refuse_without_terrain(const fs::path& archive, const Unpacking::Contents& contents) {
  const bool is_a_zip = is_zip(InputFile(archive).read_up_to(0, 4));
  for (const fs::path& file : contents.files) {
    const std::optional<std::string_view> format = foreign_format_of(file, InputFile(file).read_up_to(0, 64));
    if (!format) continue;
    const std::string member = file.lexically_relative(contents.folder).generic_string();
    const std::string for_gdal = is_a_zip ? fmt::format("/vsizip/{}/{}", archive.string(), member)
                                 : file.filename() == archive.stem()
                                     ? "/vsigzip/" + archive.string()
                                     : fmt::format("/vsitar/{}/{}", archive.string(), member);
    throw InputError(archive.string(), fmt::format("holds {}, in a format that Overland does not read ({}). {}", member,
                                                   *format, advise_conversion(for_gdal)));
  }
  throw InputError(archive.string(),
                   is_a_zip ? "is a zip that holds no terrain" : "is an archive that holds no terrain");
}

fs::path terrain_among(const fs::path& archive, const Unpacking::Contents& contents, const WorldOpener& opener) {
  std::vector<fs::path> files = contents.files;
  std::erase_if(files, [&](const fs::path& file) { return !opener.recognises(file); });
  // Beside any other terrain, a picture is its preview.
  const auto is_picture = [](const fs::path& file) { return has_any_extension(file, {".png", ".jpg"}); };
  if (!std::all_of(files.begin(), files.end(), is_picture)) std::erase_if(files, is_picture);
  if (files.size() == 1) return files[0];
  if (files.empty()) refuse_without_terrain(archive, contents);

  fs::path folder = contents.folder;
  for (std::vector<fs::path> inside = list_folder(folder); inside.size() == 1 && is_folder(inside[0]);
       inside = list_folder(folder))
    folder = inside[0];
  if (opener.recognises(folder)) return folder;
  // A survey may keep its masks and previews in folders of their own.
  std::vector<fs::path> heights = files;
  std::erase_if(heights, heightmap::is_other_layer);
  if (heights.size() == 1) return heights[0];
  std::vector<std::string> names(files.size());
  std::transform(files.begin(), files.end(), names.begin(),
                 [](const fs::path& file) { return file.filename().string(); });
  throw InputError(archive.string(), "holds several terrains, so unpack it and choose: " + some_of(names));
}

bool holds_tiles(const fs::path& path) {
  const auto is_tile = [extensions = heightmap::world_format().extensions](const fs::path& name) {
    return !has_extension(name, ".png") &&
           std::count(extensions.begin(), extensions.end(), lower_case(name.extension().string())) > 0;
  };
  if (has_extension(path, ".gz")) return is_tile(path.stem()) || has_extension(path.stem(), ".tar");
  if (!has_extension(path, ".zip")) return has_extension(path, ".tgz");
  const std::vector<ZipMember> members = list_zip(InputFile(path));
  return std::any_of(members.begin(), members.end(),
                     [&](const ZipMember& member) { return is_tile(platform::path_from_text(member.name)); });
}

}  // namespace

std::vector<fs::path> packed_tiles_in(const fs::path& folder) {
  std::vector<fs::path> archives = list_folder(folder);
  std::erase_if(archives, [](const fs::path& path) { return is_folder(path) || !holds_tiles(path); });
  return archives;
}

std::unique_ptr<Source> open_packed_world(std::span<const fs::path> paths, const WorldOpener& opener,
                                          const std::string& name) {
  auto unpacking = std::make_unique<Unpacking>();
  std::unique_ptr<Source> inner;
  try {
    std::vector<fs::path> unpacked;
    for (const fs::path& path : paths) {
      const ProgressScope step(unpacked.size(), 2 * paths.size());
      const bool is_packed = !is_folder(path) && is_archive(InputFile(path).read_up_to(0, 4));
      unpacked.push_back(is_packed ? terrain_among(path, unpacking->add(path), opener) : path);
    }
    const ProgressScope step(1, 2);
    inner = opener.open(unpacked);
  } catch (const InputError& error) {
    const std::string message = unpacking->reworded(error.what());
    const size_t colon = message.find(": ");
    throw InputError(message.substr(0, colon), message.substr(colon + 2));
  }
  return std::make_unique<PackedSource>(std::move(inner), std::move(unpacking), name);
}

}  // namespace overland
