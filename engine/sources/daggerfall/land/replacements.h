#pragma once

#include <filesystem>
#include <map>

#include "formats/daggerfall/blocks.h"
#include "formats/image/image.h"

namespace overland::daggerfall {

/// Daggerfall Unity's loose replacement pictures, such as 302_1-0.png: archive, record and frame. Only first frames
/// count.
class Replacements {
 public:
  /// From `folder` and from the folder of textures, if it is or holds an install of Daggerfall Unity.
  void find_in(const std::filesystem::path& folder);

  [[nodiscard]] const std::map<int, std::filesystem::path>& files() const {
    return files_;
  }  ///< by `PictureId::packed`

  /// Empty if there is none. It is shrunk until no side is over `most_side`. Throws `InputError`.
  [[nodiscard]] Image read(PictureId id, int most_side) const;

 private:
  std::map<int, std::filesystem::path> files_;
};

/// The side of a texture array that does justice to `picture` too.
int side_to_hold(const Image& picture, int side);

}  // namespace overland::daggerfall
