#pragma once

#include "engine/sources/fable/atlas.h"
#include "engine/sources/fable/themes.h"
#include "engine/support/lazy.h"
#include "engine/support/recent_cache.h"
#include "engine/support/warning_log.h"
#include "formats/fable/navigation.h"

namespace overland::fable {

/// A level's ground: all of it, or for far chunks every `kOutlineStride`th point.
struct Ground {
  Grid<HeightPoint> points;  ///< empty if the level is broken
  std::array<Theme, 256> themes;
  int stride = 1;

  /// Metres from the ground up to the water's surface; 0 on dry land.
  [[nodiscard]] float water_depth(const HeightPoint& point) const {
    float depth = 0;
    for (size_t i = 0; i < 3; ++i)
      depth += static_cast<float>(point.themes.strengths[i]) / 255 * themes[point.themes.slots[i]].water_depth;
    return depth;
  }
};
constexpr int kOutlineStride = 8;

struct Level {
  Ground ground;
  LevelNames names;
  Grid<SoundCell> sounds;  ///< may be empty
  std::string damage;      ///< why it could not be read, if so

  /// The one that holds a point; null if the level has none.
  [[nodiscard]] const SoundCell* sound_cell(glm::ivec2 point) const {
    return sounds.empty() ? nullptr : &sounds.clamped(point.x / kSoundCellSide, point.y / kSoundCellSide);
  }
  /// Empty for no sound.
  [[nodiscard]] std::string_view sound_name(const SoundCell& cell) const {
    return cell.sound > 0 && cell.sound < std::ssize(names.sounds) ? names.sounds[cell.sound] : std::string_view();
  }
  [[nodiscard]] size_t bytes() const { return sizeof(Level) + ground.points.bytes() + sounds.bytes(); }
};

struct Navigation {
  std::vector<NavSection> sections;
  std::string damage;

  /// The one of that name, else the default "NULL", else the first; null if there is none.
  [[nodiscard]] const NavSection* choose(std::string_view name) const;
  [[nodiscard]] size_t bytes() const;
};

/// Reads levels when they are asked for. It keeps the recent ones whole and an outline of all. What is broken becomes a
/// warning. Thread-safe.
class LevelStore {
 public:
  /// The arguments must outlive it.
  LevelStore(const Atlas& atlas, const WarningLog& log);

  [[nodiscard]] std::shared_ptr<const Level> level(int number) const;
  [[nodiscard]] const Ground& outline(int number) const;
  [[nodiscard]] std::shared_ptr<const Navigation> navigation(int number) const;

 private:
  [[nodiscard]] Level read(int number, int stride) const;

  const Atlas& atlas_;
  const WarningLog& log_;
  int code_page_;  ///< that was in force when the world was opened
  RecentCache<Level> levels_;
  RecentCache<Navigation> navigations_;
  std::vector<Lazy<Ground>> outlines_;
};

}  // namespace overland::fable
