#include "engine/sources/fable/woods.h"

#include "engine/kit/noise.h"
#include "engine/support/colour.h"
#include "formats/text/text.h"

namespace overland::fable {
namespace {

enum Wild : uint8_t { kOak, kAutumnOak, kPine, kSnowyPine, kDeadTree, kBush, kBracken, kHeather, kWildCount };

struct Kind {
  Species species;
  Rgba foliage;
  glm::vec2 metres;
  bool is_snowy = false;
};

constexpr std::array<Kind, kWildCount> kKinds{{{kOakTree, rgb(0x385224), {8.2F, 10}},
                                               {kOakTree, rgb(0x704C22), {8.2F, 10}},
                                               {kSpruceTree, rgb(0x2A4830), {5.4F, 12}},
                                               {kSpruceTree, rgb(0x2A4830), {5.4F, 12}, true},
                                               {kSnag, rgb(0x443C34), {6, 8}},
                                               {kShrub, rgb(0x3C5A2A), {2.2F, 1.5F}},
                                               {kShrub, rgb(0x6C6C2E), {2, 0.9F}},
                                               {kShrub, rgb(0x6C4A4C), {1.6F, 0.6F}}}};

/// Plants stand on a lattice, so that coarser chunks have the same ones. Metres.
constexpr int kTreePitch = 4;
constexpr int kBushPitch = 2;
/// A plant must be gone before the chunks that skip its place are drawn. This is that pixel size, over its pitch.
constexpr float kLastingPerPitch = 0.43F;

void plant(int species, float chance, int pitch, uint32_t seed, const Patch& patch, glm::ivec2 sample,
           Surface& surface) {
  const glm::ivec2 at = patch.grid.at(sample.x, sample.y);
  const auto roll = [&](uint32_t purpose) { return hash_unit(at.x, at.y, 8 * seed + purpose); };
  const bool is_next_chunks = sample.x + 1 == patch.grid.count.x || sample.y + 1 == patch.grid.count.y;
  if (species == Growth::kNothing || is_next_chunks || at % pitch != glm::ivec2(0) || roll(0) >= chance) return;
  const Kind& kind = kKinds.at(species);
  const glm::vec2 root = glm::vec2(at) + glm::vec2(roll(1), roll(2)) * (0.9F * static_cast<float>(pitch));
  const glm::vec2 size = kind.metres * (0.7F + 0.6F * roll(3));
  const auto seen_at = static_cast<float>(at % (2 * pitch) == glm::ivec2(0) ? 2 * pitch : pitch);
  const float bright = 110 + 36 * roll(4);
  surface.plants.push_back({{root, patch.height_at(root) - 0.02F * size.y},
                            std::min(kLastingPerPitch * seen_at * (0.6F + 0.4F * roll(5)), 0.3F * size.y),
                            size,
                            static_cast<float>(kind.species) + (kind.is_snowy ? 0.49F : 0),
                            to_rgba(glm::vec3(bright + 16 * roll(6) - 8, bright, bright - 4) * to_vec3(kind.foliage) /
                                    crown_colour(kind.species, false))});
}

}  // namespace

Growth growth_named(std::string_view theme) {
  const std::string name = lower_case(theme);
  const auto has = [&](std::initializer_list<const char*> words) {
    return std::any_of(words.begin(), words.end(),
                       [&](const char* word) { return name.find(word) != std::string::npos; });
  };
  Growth growth;
  // The game calls what a theme scatters its local detail.
  if (has({"no_local_detail", "notree", "no_tree", "street", "path", "water", "sea_"})) return growth;
  if (has({"tree", "forest", "pine"})) {
    const Wild tree = has({"spooky", "dead", "burnt"}) ? kDeadTree
                      : has({"snow"})                  ? kSnowyPine
                      : has({"pine"})                  ? kPine
                      : has({"autumn"})                ? kAutumnOak
                                                       : kOak;
    growth = {tree, tree == kOak ? int{kBush} : Growth::kNothing, has({"leaves", "floor"}) ? 0.45F : 0.7F, 0.06F};
  }
  if (has({"bracken", "fern", "bramble", "bush", "hedge", "heather"})) {
    growth.bush = has({"heather"}) ? kHeather : has({"bracken", "fern"}) ? kBracken : kBush;
    growth.bushes = 0.75F;
  }
  return growth;
}

std::shared_ptr<const Nature> grow_woods() {
  static const std::shared_ptr<const Nature> kWoods =
      grow_nature(std::array{kOakTree, kSpruceTree, kSnag, kShrub}, false);
  return kWoods;
}

void grow(const Growth& growth, float share, int slot, const Patch& patch, glm::ivec2 sample, Surface& surface) {
  plant(growth.tree, growth.trees * share, kTreePitch, 2 * slot + 10, patch, sample, surface);
  plant(growth.bush, growth.bushes * share, kBushPitch, 2 * slot + 11, patch, sample, surface);
  if (growth.tree == Growth::kNothing) return;
  // From afar this is all that is left of a wood.
  Rgba& ground = surface.colour(sample.x, sample.y);
  ground = to_rgba(glm::mix(to_vec3(ground), to_vec3(kKinds.at(growth.tree).foliage) * 0.7F, growth.trees * share));
}

}  // namespace overland::fable
