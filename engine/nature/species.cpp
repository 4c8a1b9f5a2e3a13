#include "engine/nature/species.h"

#include <array>

#include <glm/geometric.hpp>

#include "engine/nature/crowns.h"
#include "engine/nature/dice.h"
#include "engine/nature/rocks.h"
#include "engine/nature/works.h"
#include "engine/support/colour.h"

// Lengths are in metres. Habits and colours are by eye.
namespace overland {
namespace {

struct Habit {
  Rgba leaves;
  Rgba bark;
  bool sheds;
  Crown crown;  ///< for those that have one
};

constexpr std::array<Habit, kSpeciesKinds> kHabits{{
    {rgb(0x394C22), rgb(0x65594A), true, {17, 3.6F, 7.4F, 0.42F, 0.42F, 52, 9, 2.3F, Foliage::kBroadLeaves, 0, 0.35F}},
    {rgb(0x3E5524), rgb(0x7A766A), true, {22, 6, 6.2F, 0.45F, 0.36F, 52, 9, 2.3F, Foliage::kBroadLeaves, 0.1F, 0.7F}},
    {rgb(0x4F632C),
     rgb(0xBAB6A8),
     true,
     {16, 4.5F, 3.5F, 0.38F, 0.16F, 40, 8, 1.6F, Foliage::kSmallLeaves, 0.45F, 0.85F}},
    {rgb(0x506238), rgb(0x5E5646), true, {12, 2.4F, 5.8F, 0.5F, 0.4F, 42, 9, 1.9F, Foliage::kNarrowLeaves, 0.9F, 0.3F}},
    {rgb(0x465C2A),
     rgb(0x62564A),
     true,
     {5.4F, 1.5F, 2.7F, 0.42F, 0.14F, 24, 8, 1.15F, Foliage::kSmallLeaves, 0.1F, 0.2F}},
    {rgb(0x283C26), rgb(0x5C4E42), false, {}},
    {rgb(0x33462A), rgb(0x8A684C), false, {21, 11.5F, 4.6F, 0.5F, 0.27F, 32, 9, 1.9F, Foliage::kNeedleTufts, 0, 0.85F}},
    {rgb(0x2F4C20), rgb(0x8A8470), false, {29, 16, 10, 0.5F, 0.62F, 50, 9, 3.1F, Foliage::kBroadLeaves, 0, 0.15F}},
    {rgb(0x56602F), rgb(0x66543E), false, {8, 5, 5.6F, 0.6F, 0.2F, 32, 8, 1.8F, Foliage::kSmallLeaves, 0, -0.6F}},
    {rgb(0x485C28), rgb(0x8C7A60), false, {}},
    {rgb(0x6A6254), rgb(0x7E7668), true, {12, 3, 4, 0.5F, 0.3F, 15, 2, 2, Foliage::kTwigs, 0, 0.7F}},
    {rgb(0x5C7044), rgb(0x5C7044), false, {}},
    {rgb(0x405526),
     rgb(0x5E5242),
     true,
     {2.5F, 0.1F, 1.8F, 0.36F, 0.05F, 16, 7, 1.05F, Foliage::kSmallLeaves, 0, 0.2F}},
    {rgb(0x535E36), rgb(0x535E36), false, {}},
    {rgb(0x706C64), rgb(0x706C64), false, {}},
    {rgb(0x5A5852), rgb(0x5A5852), false, {}},
    {rgb(0x8A8478), rgb(0x8A8478), false, {}},
    {rgb(0x9A8468), rgb(0x9A8468), false, {}},
}};

/// Whorls of boughs that sag and lift their tips.
void grow_spruce(Dice& dice, PlantBuilder& builder) {
  constexpr float kHeight = 23;
  constexpr int kBoughs = 150;
  builder.tube(
      std::array<PlantBuilder::Joint, 4>{
          {{{0, 0, -0.7F}, 0.42F}, {{0, 0, 0.8F}, 0.27F}, {{0, 0, 12}, 0.15F}, {{0, 0, kHeight - 0.5F}, 0.02F}}},
      0);
  for (int i = 0; i < kBoughs; ++i) {
    const float share = static_cast<float>(i) / kBoughs;
    const float rise = share * (1.45F - 0.45F * share);
    const float reach = (0.55F + 3.7F * (1 - rise) * std::min(0.75F + 2 * rise, 1.0F)) * dice.roll(0.72F, 1.1F);
    const glm::vec3 out(heading_of(kGoldenTurn * static_cast<float>(i) + dice.roll(-0.3F, 0.3F)), 0);
    const glm::vec3 aside = glm::vec3(-out.y, out.x, 0) * (0.2F + 0.27F * reach);
    const glm::vec3 hang(0, 0, -0.75F * glm::length(aside));
    const float slope = glm::mix(-0.62F, 0.35F, rise * rise) + dice.roll(-0.1F, 0.1F);
    std::array<PlantBuilder::Rib, 3> ribs{};
    for (size_t rib = 0; rib < ribs.size(); ++rib) {
      const float t = 0.5F * static_cast<float>(rib);
      const glm::vec3 at =
          out * (reach * t) + glm::vec3(0, 0, glm::mix(3.6F, kHeight - 0.9F, rise) + reach * t * (slope + 0.22F * t));
      ribs.at(rib) = {at, hang - aside, hang + aside, out + glm::vec3(0, 0, 0.75F)};
    }
    builder.ribbon(ribs, Foliage::kNeedleSpray,
                   0.02F + 0.98F * glm::fract(0.7549F * static_cast<float>(i)) * (1 - 0.5F * rise));
  }
  for (const glm::vec3 across : {glm::vec3(0.4F, 0, 0), glm::vec3(0, 0.4F, 0)})
    builder.card({0, 0, kHeight - 1.7F}, {0, 0, 1.9F}, across, {0, 0, 1}, Foliage::kNeedleSpray, 0);
}

void grow_palm(Dice& dice, PlantBuilder& builder) {
  constexpr int kFronds = 26;
  std::array<PlantBuilder::Joint, 7> trunk{};
  for (size_t i = 0; i < trunk.size(); ++i) {
    const float t = static_cast<float>(i) / (trunk.size() - 1);
    trunk.at(i) = {{1.3F * t * (1.6F - t), 0, 11 * t - 0.4F}, i == 0 ? 0.34F : 0.22F - 0.05F * t};
  }
  builder.tube(trunk, 0);
  for (int i = 0; i < kFronds; ++i) {
    const glm::vec3 out(heading_of(kGoldenTurn * static_cast<float>(i)), 0);
    const glm::vec3 aside = glm::vec3(-out.y, out.x, 0) * 0.72F;
    float pitch = 1.35F - 1.75F * static_cast<float>(i) / kFronds;
    const float step = dice.roll(0.9F, 1.15F);
    glm::vec3 at = trunk.back().at;
    std::array<PlantBuilder::Rib, 5> ribs{};
    for (PlantBuilder::Rib& rib : ribs) {
      const glm::vec3 up = glm::vec3(0, 0, std::cos(pitch)) - out * std::sin(pitch);
      rib = {at, -aside - 0.4F * up, aside - 0.4F * up, 0.6F * out + glm::vec3(0, 0, 1)};
      at += (out * std::cos(pitch) + glm::vec3(0, 0, std::sin(pitch))) * step;
      pitch -= 0.36F;
    }
    builder.ribbon(ribs, Foliage::kFrond, 0);
  }
}

void grow_saguaro(Dice& dice, PlantBuilder& builder) {
  using Joints = std::vector<PlantBuilder::Joint>;
  builder.tube(Joints{{{0, 0, -0.3F}, 0.24F},
                      {{0, 0, 2}, 0.29F},
                      {{0, 0, 4.3F}, 0.24F},
                      {{0, 0, 4.55F}, 0.16F},
                      {{0, 0, 4.62F}, 0.01F}},
               0, Foliage::kStone);
  for (int arm = 0; arm < 3; ++arm) {
    const glm::vec2 out = heading_of(kGoldenTurn * static_cast<float>(arm));
    const float foot = dice.roll(1.5F, 2.5F);
    const float top = foot + dice.roll(1, 1.7F);
    builder.tube(Joints{{{0, 0, foot}, 0.17F},
                        {{0.6F * out, foot + 0.05F}, 0.18F},
                        {{0.85F * out, foot + 0.45F}, 0.19F},
                        {{0.88F * out, top}, 0.16F},
                        {{0.88F * out, top + 0.15F}, 0.01F}},
                 0, Foliage::kStone);
  }
}

void grow_reed_bed(Dice& dice, PlantBuilder& builder) {
  constexpr int kSheaves = 17;
  for (int i = 0; i < kSheaves; ++i) {
    const float share = static_cast<float>(i) / kSheaves;
    const glm::vec2 out = heading_of(kGoldenTurn * static_cast<float>(i)) * std::sqrt(share);
    const glm::vec3 across(heading_of(dice.roll(0, kFullTurn)) * 0.8F, 0);
    const glm::vec3 along = glm::vec3(0.25F * out, 1) * dice.roll(1.7F, 3.4F);
    builder.card({2.2F * out, -0.1F}, along, across, {0.5F * out, 1}, Foliage::kReeds, 0.3F * dice.roll());
  }
}

}  // namespace

PlantModel grow_plant(Species species, bool is_winter) {
  const Habit& habit = kHabits.at(species);
  PlantBuilder builder;
  Dice dice(species);
  Crown crown = habit.crown;
  if (is_winter && habit.sheds) {
    crown.foliage = Foliage::kTwigs;
    crown.cards = (crown.cards + 2) / 3;
  }
  switch (species) {
    case kSpruceTree: grow_spruce(dice, builder); break;
    case kPalmTree: grow_palm(dice, builder); break;
    case kSaguaro: grow_saguaro(dice, builder); break;
    case kReedBed: grow_reed_bed(dice, builder); break;
    case kBoulder: hew_boulder(dice, builder); break;
    case kCrag: hew_crag(dice, builder); break;
    case kBridgeSpan: build_bridge_span(builder); break;
    case kJetty: build_jetty(builder); break;
    default: grow_crown(crown, species, builder);
  }
  PlantModel model = builder.finish();
  model.leaves = to_vec3(habit.leaves) / 255.0F;
  model.bark = to_vec3(habit.bark) / 255.0F;
  model.sway = species >= kBoulder || species == kSaguaro      ? 0
               : species == kPalmTree || species == kBirchTree ? 1.7F
                                                               : 1;
  return model;
}

glm::vec3 crown_colour(Species species, bool is_winter) {
  constexpr Rgba kBareWood = rgb(0x564E46);
  return to_vec3(is_winter && kHabits.at(species).sheds ? kBareWood : kHabits.at(species).leaves);
}

}  // namespace overland
