#include "engine/art/named_looks.h"

#include <array>

#include "engine/kit/noise.h"
#include "engine/support/colour.h"
#include "formats/text/text.h"

namespace overland {
namespace {

struct Rule {
  std::string_view words;  ///< alternatives; '+' joins words that must all be there
  Look look;
};

/// The first that matches wins, so the more telling words come first.
constexpr std::array<Rule, 31> kRules{{
    {"lava", {Pattern::kLavaCracks, rgb(0x782410)}},
    {"snow+rock snow+cliff snow+stone snow+grass snow+dirt snow+path", {Pattern::kRockySnow, rgb(0xAAB0B8)}},
    {"snow", {Pattern::kSnow, rgb(0xCED4DE)}},
    {"glacier frozen ice", {Pattern::kIce, rgb(0x96B8CC)}},
    {"cobble", {Pattern::kCobbles, rgb(0x7A746A)}},
    {"flagstone paving pavement plaza", {Pattern::kFlagstones, rgb(0x868074)}},
    {"brick", {Pattern::kBricks, rgb(0x7C6454)}},
    {"tile stone+floor", {Pattern::kSquareTiles, rgb(0x7C766C)}},
    {"water sea_ lake ocean riverbottom riverbed seabed", {Pattern::kGravel, rgb(0x625C48)}},
    {"sand beach coast dune", {Pattern::kSand, rgb(0xAC9C76)}},
    {"path road trail track", {Pattern::kDirt, rgb(0x82704E)}},
    {"slate", {Pattern::kOutcrop, rgb(0x585E64)}},
    {"cliff mountain crag", {Pattern::kOutcrop, rgb(0x706C64)}},
    {"rubble gravel pebble scree", {Pattern::kGravel, rgb(0x767064)}},
    {"moss+rock moss+stone", {Pattern::kOutcrop, rgb(0x5C6648)}},
    {"rock stone boulder", {Pattern::kOutcrop, rgb(0x6C6A62)}},
    {"crop farm wheat", {Pattern::kCrops, rgb(0x8C7E42)}},
    {"spooky blight dead", {Pattern::kDecay, rgb(0x484838)}},
    {"mud marsh swamp bog muck", {Pattern::kMud, rgb(0x504834)}},
    {"heather", {Pattern::kGrass, rgb(0x68566A)}},
    {"bracken fern", {Pattern::kLeaves, rgb(0x66602E)}},
    {"bramble vine root", {Pattern::kVines, rgb(0x40502C)}},
    {"autumn fallforest", {Pattern::kLeaves, rgb(0x806032)}},
    {"pine needle", {Pattern::kGrassyDirt, rgb(0x4C5232)}},
    {"leaves leaf forest tree", {Pattern::kLeaves, rgb(0x52562E)}},
    {"tundra scrub dry+grass", {Pattern::kGrass, rgb(0x7C7646)}},
    {"dirt+grass earth+grass", {Pattern::kGrassyDirt, rgb(0x68683C)}},
    {"moss", {Pattern::kGrass, rgb(0x486232)}},
    {"grass meadow clover lawn field", {Pattern::kGrass, rgb(0x566C38)}},
    {"volcanic ash burnt", {Pattern::kRoughDirt, rgb(0x54504C)}},
    {"dirt earth soil waste", {Pattern::kDirt, rgb(0x6E6046)}},
}};

constexpr std::array<Look, 3> kSteep{
    {{Pattern::kOutcrop, rgb(0x706C64)}, {Pattern::kOutcrop, rgb(0x646258)}, {Pattern::kGravel, rgb(0x746C5E)}}};
constexpr std::array<Look, 6> kLevel{{{Pattern::kGrass, rgb(0x566C38)},
                                      {Pattern::kGrass, rgb(0x6C7040)},
                                      {Pattern::kGrassyDirt, rgb(0x66663C)},
                                      {Pattern::kLeaves, rgb(0x545A32)},
                                      {Pattern::kGrass, rgb(0x4C6236)},
                                      {Pattern::kDirt, rgb(0x746848)}}};

/// Names run their words together, so a word may be anywhere; but "ice" not as the end of "slice" or "service".
bool has_word(const std::string& name, std::string_view word) {
  for (size_t at = name.find(word); at != std::string::npos; at = name.find(word, at + 1)) {
    if (word != "ice" || at == 0 || std::string_view("vrlnpo").find(name[at - 1]) == std::string_view::npos || at == 1)
      return true;
  }
  return false;
}

Look shaded(Look look, uint32_t seed) {
  const glm::vec3 tint =
      0.94F + 0.12F * hash_unit(0, 0, seed) + (hash_unit(1, 0, seed) - 0.5F) * glm::vec3(0.06F, 0, -0.04F);
  return {look.pattern, to_rgba(to_vec3(look.colour) * tint)};
}

}  // namespace

Pattern pattern_named(std::string_view name) {
  constexpr std::string_view kNames =
      "grass grassy_dirt dirt rough_dirt mud sand gravel rock snow rocky_snow ice leaves vines crops decay lava "
      "lava_cracks water crag outcrop canopy pasture scree "
      "cobbles flagstones bricks large_bricks square_tiles round_tiles marble";
  const std::vector<std::string_view> names = split(kNames, ' ');
  const auto found = std::find(names.begin(), names.end(), name);
  return found != names.end() ? static_cast<Pattern>(found - names.begin()) : Pattern::kDirt;
}

std::optional<Look> look_for_name(std::string_view name) {
  const std::string lowered = lower_case(name);
  for (const Rule& rule : kRules) {
    for (const std::string_view alternative : split(rule.words, ' ')) {
      const std::vector<std::string_view> words = split(alternative, '+');
      if (std::all_of(words.begin(), words.end(), [&](std::string_view word) { return has_word(lowered, word); })) {
        return shaded(rule.look, stable_hash(lowered));
      }
    }
  }
  return std::nullopt;
}

Look look_for_unknown(uint32_t id, bool is_steep) {
  const uint32_t bits = hash(0, 0, id);
  return shaded(is_steep ? kSteep.at(bits % kSteep.size()) : kLevel.at(bits % kLevel.size()), id);
}

std::vector<Look> named_looks() {
  std::vector<Look> looks(kRules.size());
  std::transform(kRules.begin(), kRules.end(), looks.begin(), [](const Rule& rule) { return rule.look; });
  return looks;
}

std::vector<Look> unknown_looks() {
  std::vector<Look> looks(kSteep.begin(), kSteep.end());
  looks.insert(looks.end(), kLevel.begin(), kLevel.end());
  return looks;
}

uint32_t stable_hash(std::string_view text) {
  uint32_t bits = 2'166'136'261;
  for (const char c : text) bits = (bits ^ static_cast<uint8_t>(c)) * 16'777'619;
  return bits;
}

}  // namespace overland
