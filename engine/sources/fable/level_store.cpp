#include "engine/sources/fable/level_store.h"

#include "formats/text/text.h"

namespace overland::fable {
namespace {

constexpr size_t kLevelCacheBytes = size_t{32} << 20;
constexpr size_t kNavigationCacheBytes = size_t{16} << 20;

}  // namespace

const NavSection* Navigation::choose(std::string_view name) const {
  for (const std::string_view wanted : {name, std::string_view("NULL")}) {
    for (const NavSection& section : sections) {
      if (equal_ignoring_case(section.name, wanted)) return &section;
    }
  }
  return sections.empty() ? nullptr : sections.data();
}

size_t Navigation::bytes() const {
  size_t sum = sizeof(Navigation);
  for (const NavSection& section : sections) sum += 2 * section.nodes.size() * sizeof(NavNode);
  return sum;
}

LevelStore::LevelStore(const Atlas& atlas, const WarningLog& log)
    : atlas_(atlas),
      log_(log),
      code_page_(TextEncoding::in_force()),
      levels_(kLevelCacheBytes),
      navigations_(kNavigationCacheBytes),
      outlines_(atlas.levels.size()) {}

Level LevelStore::read(int number, int stride) const {
  const LevelEntry& entry = atlas_.levels[number];
  const TextEncoding encoding(code_page_);
  Level level;
  try {
    const LevelBytes bytes = entry.open();
    level.names = read_level_names(bytes, entry.header);
    level.ground.points = read_points(bytes, entry.header, level.names, stride);
    level.ground.stride = stride;
    for (size_t slot = 0; slot < level.names.ground.size(); ++slot) {
      if (!level.names.ground[slot].empty()) level.ground.themes[slot] = theme_named(level.names.ground[slot]);
    }
    if (stride == 1) level.sounds = read_sound_cells(bytes, entry.header, level.names);
  } catch (const InputError& error) {
    if (atlas_.is_single_level) throw;
    level.damage = error.what();
    log_.add(level.damage);
  }
  return level;
}

std::shared_ptr<const Level> LevelStore::level(int number) const {
  return levels_.get(number, [&] { return read(number, 1); });
}

const Ground& LevelStore::outline(int number) const {
  return outlines_[number].get([&] { return read(number, kOutlineStride).ground; });
}

std::shared_ptr<const Navigation> LevelStore::navigation(int number) const {
  return navigations_.get(number, [&] {
    const LevelEntry& entry = atlas_.levels[number];
    const TextEncoding encoding(code_page_);
    Navigation navigation;
    try {
      if (!entry.sections.empty()) navigation.sections = read_navigation(entry.open(), entry.header);
    } catch (const InputError& error) {
      navigation.damage = error.what();
      log_.add(navigation.damage);
    }
    return navigation;
  });
}

}  // namespace overland::fable
