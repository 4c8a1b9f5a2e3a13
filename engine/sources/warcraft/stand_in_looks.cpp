#include "engine/sources/warcraft/stand_in_looks.h"

#include <array>
#include <cmath>

#include "engine/art/named_looks.h"
#include "engine/art/shapes.h"
#include "engine/support/colour.h"
#include "formats/text/text.h"

namespace overland::warcraft {
namespace {

constexpr float kUnitsPerMetre = static_cast<float>(1 / kMetresPerUnit);

bool is_among(std::string_view word, std::string_view list) {
  const std::vector<std::string_view> words = split(list, ' ');
  return std::find(words.begin(), words.end(), word) != words.end();
}

/// The colour beside the first of `words` that occurs in `name`.
template <size_t Count>
std::optional<Rgba> colour_by_word(std::string_view name,
                                   const std::array<std::pair<std::string_view, uint32_t>, Count>& words) {
  for (const auto& [word, colour] : words) {
    if (name.find(word) != std::string_view::npos) return rgb(colour);
  }
  return std::nullopt;
}

struct Palette {
  std::string_view tilesets;
  uint32_t leaves;
  uint32_t stone;
};

/// A stock doodad's id starts with its tileset's letter.
Palette palette_of(const ObjectType& type, char map_tileset) {
  constexpr std::array<Palette, 11> kPalettes{{
      {"LV", 0x3C6C28, 0x7C786C},
      {"FQ", 0x786028, 0x7C7060},
      {"A", 0x2C6440, 0x5C6C64},
      {"C", 0x44503C, 0x54545C},
      {"B", 0x6C7030, 0x94704C},
      {"DG", 0x3C6058, 0x645C58},
      {"WN", 0x385044, 0x68747C},
      {"I", 0x487078, 0x6C8C9C},
      {"OK", 0x7C4C2C, 0x80503C},
      {"XYJ", 0x3C6C2C, 0x928E86},
      {"Z", 0x38742C, 0x707C64},
  }};
  const bool has_letter = !type.art_id.empty() && !type.is_building && type.art_id[0] != 'L';
  for (const char letter : {has_letter ? type.art_id[0] : map_tileset, map_tileset}) {
    for (const Palette& palette : kPalettes) {
      if (palette.tilesets.find(letter) != std::string_view::npos) return palette;
    }
  }
  return kPalettes[0];
}

/// Of the families of creeps and critters, by eye. The first word that a name has counts.
constexpr std::array<std::pair<std::string_view, uint32_t>, 44> kSkins{{
    {"ice", 0x90B8D0},       {"frost", 0x90B8D0},      {"polar", 0xD8DCE0},     {"dark troll", 0x686098},
    {"troll", 0x4C9C50},     {"ogre", 0xE0A060},       {"gnoll", 0xA07030},     {"golem", 0x88847C},
    {"mur", 0x30B090},       {"turtle", 0x588050},     {"wolf", 0x74706C},      {"skelet", 0xD8D0B8},
    {"sheep", 0xE4E0D4},     {"pig", 0xD09888},        {"frog", 0x589438},      {"spider", 0x403040},
    {"nerub", 0x604878},     {"kobold", 0xB0A040},     {"blue dra", 0x4870C0},  {"green dra", 0x489040},
    {"black dra", 0x383438}, {"bronze dra", 0xB88838}, {"drag", 0xB03828},      {"drake", 0xB03828},
    {"bear", 0x705034},      {"furbolg", 0x705034},    {"naga", 0x3888A0},      {"orc", 0x608840},
    {"grunt", 0x608840},     {"satyr", 0x9850A0},      {"harpy", 0xC060A8},     {"centaur", 0xB07048},
    {"quil", 0xC07868},      {"razormane", 0xC07868},  {"wendigo", 0xC8D0D8},   {"sasquatch", 0x886040},
    {"fel", 0xB03048},       {"revenant", 0x6878B0},   {"elemental", 0x50A0E0}, {"makrura", 0xD86038},
    {"crab", 0xD86038},      {"tuskarr", 0xA08870},    {"lizard", 0x5888C0},    {"sludge", 0x70A030},
}};

Paint accent_of(const ObjectType& type, const std::string& name, uint32_t seed) {
  constexpr std::array<std::pair<std::string_view, uint32_t>, 20> kNamed{{
      {"blue", 0x4868A8},     {"green", 0x487C48},    {"purple", 0x70508C},     {"red)", 0xA04434},
      {"health", 0x50C8B8},   {"mana", 0x5070F0},     {"blood", 0xA82020},      {"fountain", 0x58A8C8},
      {"well", 0x58A8C8},     {"merchant", 0x3C8058}, {"laboratory", 0x707C90}, {"hay", 0xB89C50},
      {"treasure", 0xE0B030}, {"snow", 0xD8E2EA},     {"igloo", 0xD8E2EA},      {"egg", 0xA8A880},
      {"lava", 0xE06020},     {"junk", 0x605040},     {"trash", 0x605040},      {"elven", 0x507C98},
  }};
  constexpr std::array<uint32_t, 5> kBlossoms{0xE8D050, 0xD85878, 0xE8E4F0, 0x9868D8, 0xE88438};
  constexpr std::array<uint32_t, 3> kCaps{0xB05440, 0xB89868, 0x8868A8};
  if (is_among(type.shape, "figure brute flyer")) return colour_by_word(name, kSkins).value_or(rgb(0xC89C78));
  if (is_among(type.shape, "beast critter")) return colour_by_word(name, kSkins).value_or(rgb(0x8C6C48));
  if (is_among(type.shape, "lamp brazier"))
    return Paint::glowing(rgb(name.find("magic") != std::string::npos ? 0x90C0FF : 0xFFB040));
  if (type.shape == "flowers") return rgb(kBlossoms.at(seed % kBlossoms.size()));
  if (const std::optional<Rgba> named = colour_by_word(name, kNamed)) return *named;
  if (type.shape == "mushrooms") return rgb(kCaps.at(stable_hash(type.art_id) % kCaps.size()));
  if (type.shape == "patch") return rgb(0x281C14);
  return type.is_building || type.shape == ObjectType::kStart ? Paint::owner() * 0.85F : Paint(rgb(0x984834));
}

/// The pathing picture is drawn for the usual angle, at which the model's y runs east.
void fit_footprint(const ObjectType& type, ShapeLook& look) {
  const bool is_long = is_among(type.shape, "wall fence arch gate log table boat wooden_bridge stone_bridge");
  if (type.footprint.x == 0 ||
      !(is_long ||
        is_among(type.shape, "rock spire rubble patch mine house tavern hall tower hut stall shop fountain circle")))
    return;
  glm::vec2 size(type.footprint.y, type.footprint.x);
  if (is_long && size.x > size.y && !type.runs) {
    std::swap(size.x, size.y);
    look.turn = 90;
  }
  const float growth = is_long && type.shape != "wall" ? size.y / look.size.y : std::min(size.x, size.y) / look.size.x;
  look.size = {size, look.size.z * (type.shape == "fence" || type.shape == "table" ? 1 : std::pow(growth, 0.7F))};
}

}  // namespace

ObjectModel stand_in_for(const ModelRecipe& recipe, char map_tileset, float exposure) {
  const ObjectType& type = *recipe.type;
  const Shape* shape = shape_named(!recipe.is_dead || type.is_invisible() ? type.shape
                                   : type.is_tree()                       ? "stump"
                                                                          : "rubble");
  if (shape == nullptr) return {};
  const std::string name = lower_case(type.art_name);
  const auto mentions = [&](std::initializer_list<const char*> words) {
    return std::any_of(words.begin(), words.end(),
                       [&](const char* word) { return name.find(word) != std::string::npos; });
  };
  const Palette palette = palette_of(type, map_tileset);
  const uint32_t seed = stable_hash(type.art_id) + recipe.variation;
  ShapeLook look{.size = shape->usual_size * kUnitsPerMetre,
                 .leaves = rgb(palette.leaves),
                 .stone = rgb(mentions({"ice", "icy", "glacier", "crystal"}) ? 0x8CB8D0 : palette.stone),
                 .accent = accent_of(type, name, seed),
                 .is_snowy = mentions({"snow"}),
                 .is_ruined = mentions({"ruin", "broken", "scorched", "burned", "destroyed", "trashed"}),
                 .seed = seed};
  if (const std::optional<TreeKind> tree = tree_kind(type.art_id)) {
    look.leaves = tree->foliage;
    look.is_snowy = tree->snowy;
  }
  if (mentions({"seaweed", "coral"})) look.size *= 0.6F;
  if (mentions({"canopy"})) look.size *= 1.5F;
  if (!recipe.is_dead) fit_footprint(type, look);
  if (mentions({"spires small", "wall low", "wall end short"})) look.size.z *= 0.6F;
  if (type.shape.ends_with("bridge")) look.size.z = static_cast<float>(recipe.deck_height);
  if (is_among(type.shape, "figure brute beast flyer"))
    look.size *= 0.9F + 0.1F * static_cast<float>(std::clamp(type.level, 1, 10));
  look.size /= type.stock_scale;
  look.turn += static_cast<float>(recipe.turn);
  ObjectModel model = stand_in_model(*shape, look);
  // Colours are stored with a gamma of about 2, so -0.5 would undo all of the exposure; a little is kept, by eye.
  constexpr float kDimmingPower = -0.42F;
  const float dimming = std::pow(std::max(exposure, 1.0F), kDimmingPower);
  for (ModelMesh& mesh : model.meshes) {
    for (ModelVertex& vertex : mesh.vertices) {
      if (vertex.glow == 0) vertex.colour = to_rgba(to_vec3(vertex.colour) * dimming);
    }
  }
  return model;
}

Rgba creep_colour(const ObjectType& type) {
  // A family's members share their colour, and differ in its depth.
  const std::string name = lower_case(type.art_name);
  const uint32_t own = stable_hash(type.art_name);
  const Rgba family =
      colour_by_word(name, kSkins).value_or(distinct_colour(stable_hash(name.substr(0, name.find(' '))) % 64));
  return to_rgba(to_vec3(family) * (0.55F + 0.15F * static_cast<float>(own % 4)));
}

Rgba player_colour(int player) {
  constexpr std::array<uint32_t, 24> kColours{0xFF0303, 0x0042FF, 0x1CE6B9, 0x540081, 0xFFFC00, 0xFE8A0E,
                                              0x20C000, 0xE55BB0, 0x959697, 0x7EBFF1, 0x106246, 0x4E2A04,
                                              0x9B0000, 0x0000C3, 0x00EAFF, 0xBE00FE, 0xEBCD87, 0xF8A48B,
                                              0xBFFF80, 0xDCB9EB, 0x282828, 0xEBF0FF, 0x00781E, 0xA46F33};
  return rgb(player >= 0 && player < std::ssize(kColours) ? kColours.at(player) : 0x808080);
}

}  // namespace overland::warcraft
