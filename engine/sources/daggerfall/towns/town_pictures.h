#pragma once

#include <map>
#include <mutex>

#include "engine/sources/daggerfall/land/climates.h"
#include "engine/support/warning_log.h"

namespace overland::daggerfall {

/// The picture that a face shows in a climate that builds in `style`, whichever climate its model names.
PictureId swapped_picture(PictureId named, GroundSet style, Season season);

/// Whether the last colour of the palette is glass in that picture.
bool is_window(PictureId picture);

struct TownPicture {
  std::shared_ptr<const Image> image;  ///< null if there is none, or only a colour
  Rgba colour;                         ///< the mean
  glm::vec2 world_size{0};             ///< as a flat, in the game's units
  bool is_there = false;
  glm::vec2 texels{1};  ///< of the game's own picture, in which faces give their corners
};

/// The pictures of models and flats, read when first asked for. Thread-safe.
class TownPictures {
 public:
  /// Both must outlive it.
  TownPictures(const Landscape& landscape, const WarningLog& warnings) : landscape_(landscape), warnings_(warnings) {}

  /// A window's glass has alpha 0.
  [[nodiscard]] TownPicture for_face(PictureId id) const { return get(id, false); }
  [[nodiscard]] TownPicture for_flat(PictureId id) const { return get(id, true); }

 private:
  [[nodiscard]] TownPicture get(PictureId id, bool is_flat) const;
  [[nodiscard]] TownPicture make(PictureId id, bool is_flat) const;
  void replace(PictureId id, bool is_flat, Image& image) const;
  [[nodiscard]] const std::vector<TextureRecord>& archive(int number) const;

  const Landscape& landscape_;
  const WarningLog& warnings_;
  mutable std::mutex mutex_;
  mutable std::map<int, std::vector<TextureRecord>> archives_;
  mutable std::map<std::pair<int, bool>, TownPicture> pictures_;
};

}  // namespace overland::daggerfall
