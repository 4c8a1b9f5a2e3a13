#include "engine/sources/daggerfall/towns/town_pictures.h"

#include "engine/support/colour.h"
#include "engine/support/image_filters.h"
#include "formats/input_file.h"

namespace overland::daggerfall {
namespace {

constexpr int kFirstNatureArchive = 500;
constexpr int kLastColourArchive = 1;
constexpr int kColoursPerArchive = 128;
constexpr size_t kGlassIndex = 255;

bool is_among(int value, std::initializer_list<int> values) {
  return std::find(values.begin(), values.end(), value) != values.end();
}

/// A flat is filtered and then cut out, so what is clear must not be black, or it would get a dark rim.
void colour_the_clear(Image& image) {
  const glm::vec4 mean = mean_colour(image);
  const Rgba filler = to_rgba(glm::vec3(mean) * (255 / std::max(mean.a, 1.0F)), 0);
  std::replace_if(
      image.values().begin(), image.values().end(), [](Rgba texel) { return texel.a == 0; }, filler);
}

}  // namespace

PictureId swapped_picture(PictureId named, GroundSet style, Season season) {
  constexpr std::array<int, kGroundSetCount> kBases{0, 100, 300, 400};
  const auto [archive, record] = named;
  if (archive >= kFirstNatureArchive) return named;
  const int set = archive % 100;
  const int base = kBases.at(style);
  const bool has_winter = season == Season::kWinter && style != kDesertSet && !(set == 35 && style == kSwampSet) &&
                          !(set == 9 && record > 3) && !(archive == 82 && record > 1);
  const int winter = has_winter ? 1 : 0;
  if (is_among(archive, {79, 80, 82, 83})) return {archive + winter, record};
  if (is_among(set, {2, 7, 9, 12, 14, 17, 26, 29, 35, 38, 42, 58, 61, 64, 69})) return {base + set + winter, record};
  const bool is_door = set == 74 && record != 3;
  const bool is_indoor = is_among(set, {11, 16, 19, 20, 22, 23, 24, 25, 28, 37, 40, 44, 45, 47, 48, 60, 63, 66, 68}) ||
                         (set == 41 && style != kSwampSet);
  return is_door || is_indoor ? PictureId{base + set, record} : named;
}

bool is_window(PictureId picture) {
  constexpr std::array<PictureId, 7> kOthers{{{36, 2}, {151, 3}, {154, 3}, {171, 2}, {172, 3}, {173, 3}, {351, 3}}};
  const auto [archive, record] = picture;
  const int set = archive % 100;
  if (is_among(archive, {kLightArchive, 280, 375, 376, 377, 378, 379})) return false;
  return (record == 3 &&
          is_among(set, {9, 10, 12, 13, 14, 15, 26, 27, 35, 36, 38, 39, 42, 43, 58, 59, 61, 62, 64, 65})) ||
         is_among(set, {75, 76, 77}) || (is_among(set, {79, 80}) && is_among(record, {0, 2})) ||
         (is_among(set, {82, 83}) && record == 0) ||
         std::find(kOthers.begin(), kOthers.end(), picture) != kOthers.end();
}

TownPicture TownPictures::get(PictureId id, bool is_flat) const {
  const std::lock_guard lock(mutex_);
  const auto [entry, is_new] = pictures_.try_emplace({id.packed(), is_flat});
  if (is_new) entry->second = make(id, is_flat);
  return entry->second;
}

TownPicture TownPictures::make(PictureId id, bool is_flat) const {
  if (!landscape_.palette) return {};
  Palette palette = *landscape_.palette;
  if (id.archive <= kLastColourArchive)
    return {.image = {}, .colour = palette.at(id.archive * kColoursPerArchive + id.record), .is_there = true};
  const std::vector<TextureRecord>& records = archive(id.archive);
  if (id.record >= std::ssize(records)) return {};
  const TextureRecord& record = records[id.record];
  if (!record.fault.empty()) warnings_.add(record.fault + "; what shows that picture goes without");
  if (record.indices.empty()) return {};
  if (is_flat || is_window(id)) palette[is_flat ? 0 : kGlassIndex] = {0, 0, 0, 0};
  Image image = colourise(record.indices, palette);
  const glm::vec2 texels(image.width(), image.height());
  replace(id, is_flat, image);
  if (is_flat) colour_the_clear(image);
  const Rgba mean = to_rgba(mean_colour(image));
  return {std::make_shared<Image>(std::move(image)), mean, {record.world_width, record.world_height}, true, texels};
}

/// A face keeps the glass of the game's picture.
void TownPictures::replace(PictureId id, bool is_flat, Image& image) const {
  constexpr int kMostSide = 512;
  try {
    Image other = landscape_.replacements.read(id, kMostSide);
    if (other.empty()) return;
    for (int y = 0; y < other.height() && !is_flat; ++y) {
      for (int x = 0; x < other.width(); ++x)
        other(x, y).a = image(x * image.width() / other.width(), y * image.height() / other.height()).a;
    }
    image = std::move(other);
  } catch (const InputError& error) {
    warnings_.add(std::string(error.what()) + "; it replaces nothing");
  }
}

const std::vector<TextureRecord>& TownPictures::archive(int number) const {
  const auto [entry, is_new] = archives_.try_emplace(number);
  const auto file = landscape_.texture_files.find(number);
  if (!is_new || file == landscape_.texture_files.end()) return entry->second;
  try {
    entry->second = decode_texture_archive(read_file(file->second), file->second.string());
  } catch (const InputError& error) {
    warnings_.add(std::string(error.what()) + "; what shows its pictures goes without");
  }
  return entry->second;
}

}  // namespace overland::daggerfall
