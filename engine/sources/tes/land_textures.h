#pragma once

#include "engine/art/stand_ins.h"
#include "engine/sources/tes/merged_land.h"
#include "engine/support/warning_log.h"

namespace overland::tes {

/// How one texture is painted. A stand-in for a texture of which nothing is known turns to rock where it is steep.
struct LandPaint {
  LayerPaint level;
  LayerPaint steep;
  bool is_stand_in = true;
};

/// The pictures for a load order's textures: the game's where they are found, else stand-ins. Thread-safe.
class LandTextures {
 public:
  /// A picture that cannot be read is a warning.
  LandTextures(const LoadOrder& order, TextureTable table, const WarningLog& log);

  /// Whether another arrangement of the same load order would come to the same pictures.
  [[nodiscard]] bool serves(const LoadOrder& order, const TextureTable& table) const;
  [[nodiscard]] const GroundArt& art() const { return art_; }
  /// By picture, where all are stand-ins.
  [[nodiscard]] std::span<const Pattern> patterns() const { return stand_ins_.value().patterns(); }
  [[nodiscard]] LandPaint paint_for(FormKey texture) const;

 private:
  std::vector<std::string> owner_names_;
  TextureTable table_;
  std::vector<std::filesystem::path> archives_;
  GroundArt art_;
  int found_pictures_ = 0;  ///< the game's own come first
  std::optional<StandIns> stand_ins_;
  std::unordered_map<FormKey, LayerPaint> known_;
};

/// Its editor id if it has one, else its form id.
std::string texture_name(const LoadOrder& order, const TextureTable& table, FormKey texture);

}  // namespace overland::tes
