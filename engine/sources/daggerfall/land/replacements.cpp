#include "engine/sources/daggerfall/land/replacements.h"

#include <bit>
#include <charconv>

#include "engine/support/image_filters.h"
#include "formats/folder.h"
#include "formats/image/picture.h"
#include "formats/input_file.h"
#include "formats/text/text.h"

namespace overland::daggerfall {
namespace {

std::optional<PictureId> replaced_by(const std::string& name) {
  constexpr int kArchives = 512;
  constexpr int kRecords = 128;
  const char* end = name.data() + name.size();
  int archive = -1;
  int record = -1;
  const char* at = std::from_chars(name.data(), end, archive).ptr;
  if (at == end || *at != '_') return std::nullopt;
  at = std::from_chars(at + 1, end, record).ptr;
  if (std::string_view(at, end - at) != "-0.png" || archive < 0 || archive >= kArchives || record < 0 ||
      record >= kRecords)
    return std::nullopt;
  return PictureId{archive, record};
}

}  // namespace

void Replacements::find_in(const std::filesystem::path& folder) {
  if (!is_folder(folder)) return;
  for (const std::string_view below :
       {"", "Textures", "StreamingAssets/Textures", "DaggerfallUnity_Data/StreamingAssets/Textures"}) {
    const std::optional<std::filesystem::path> found = below.empty() ? folder : find_in_folder(folder, below);
    if (!found) continue;
    for (const std::filesystem::path& file : list_folder(*found)) {
      if (const std::optional<PictureId> id = replaced_by(lower_case(file.filename().string())))
        files_.emplace(id->packed(), file);
    }
  }
}

Image Replacements::read(PictureId id, int most_side) const {
  const auto file = files_.find(id.packed());
  if (file == files_.end()) return {};
  Image picture = decode_picture(read_file(file->second), file->second.string());
  if (std::max(picture.width(), picture.height()) <= most_side) return picture;
  return resized(picture, std::min(picture.width(), most_side), std::min(picture.height(), most_side));
}

int side_to_hold(const Image& picture, int side) {
  return std::max(side,
                  static_cast<int>(std::bit_ceil(static_cast<unsigned>(std::max(picture.width(), picture.height())))));
}

}  // namespace overland::daggerfall
