#pragma once

#include "engine/art/stand_ins.h"
#include "engine/sources/tes/worldspace.h"
#include "engine/support/warning_log.h"

namespace overland::tes {

/// How one texture is painted. A stand-in for a texture of which nothing is known turns to rock where it is steep.
struct LandPaint {
  Paint level;
  Paint steep;
  bool is_stand_in = true;
};

/// The pictures for a worldspace's textures: the game's where they are found, else stand-ins. Thread-safe.
class LandTextures {
 public:
  /// `order` must outlive it. A picture that cannot be read is a warning.
  LandTextures(const LoadOrder& order, const Worldspace& worldspace, const WarningLog& log);

  [[nodiscard]] const GroundArt& art() const { return art_; }
  [[nodiscard]] LandPaint paint_for(FormKey texture) const;

 private:
  const LoadOrder& order_;
  GroundArt art_;
  int found_pictures_ = 0;  ///< the game's own come first
  std::optional<StandIns> stand_ins_;
  std::unordered_map<FormKey, Paint> known_;
};

/// Its editor id if it has one, else its form id.
std::string texture_name(const LoadOrder& order, const Worldspace& worldspace, FormKey texture);

}  // namespace overland::tes
