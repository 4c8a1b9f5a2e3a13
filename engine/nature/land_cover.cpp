#include "engine/nature/land_cover.h"

#include "engine/kit/fractal.h"
#include "engine/nature/species.h"
#include "engine/support/colour.h"
#include "engine/support/inline_all.h"

// Slopes are rise over run, and heights and distances are in metres. All thresholds and colours are by eye.
namespace overland {
namespace {

constexpr std::array<Octave, 6> kWoodsNoise{{{{0.00008, 26}, 0.7F},
                                             {{0.0004, 20}, 0.8F},
                                             {{0.0021, 21}, 1.0F},
                                             {{0.008, 22}, 0.7F},
                                             {{0.027, 23}, 0.36F},
                                             {{0.08, 29}, 0.16F}}};
constexpr std::array<Octave, 4> kFrayNoise{
    {{{0.005, 210}, 0.5F}, {{0.018, 211}, 0.7F}, {{0.06, 212}, 0.7F}, {{0.19, 213}, 0.5F}}};
constexpr std::array<Octave, 4> kDampNoise{
    {{{0.00022, 14}, 0.7F}, {{0.0011, 15}, 0.7F}, {{0.0047, 16}, 0.6F}, {{0.021, 17}, 0.4F}}};
constexpr std::array<Octave, 3> kStandNoise{{{{0.0009, 214}, 0.8F}, {{0.006, 215}, 1.0F}, {{0.025, 216}, 0.5F}}};

constexpr Float4 tone(uint32_t hex) {
  const Rgba colour = rgb(hex);
  return Float4{static_cast<float>(colour.r), static_cast<float>(colour.g), static_cast<float>(colour.b), 255};
}

struct Crop {
  Float4 colour;
  float herbs;
  bool is_tilled;
};

/// Each is as likely as any other. The first is an orchard.
constexpr std::array<Crop, 16> kCrops{{{tone(0x5A6C3C), 0.4F, false},
                                       {tone(0x586C3C), 0.5F, false},
                                       {tone(0x627240), 0.6F, false},
                                       {tone(0x52663A), 0.65F, false},
                                       {tone(0x6A7646), 0.5F, false},
                                       {tone(0x5E6E40), 0.55F, false},
                                       {tone(0x787A4C), 0.7F, false},
                                       {tone(0x848256), 0.25F, true},
                                       {tone(0x948858), 1, true},
                                       {tone(0x928254), 1, true},
                                       {tone(0xA09668), 0.9F, true},
                                       {tone(0x4E643C), 0.6F, true},
                                       {tone(0x667442), 0.8F, true},
                                       {tone(0x7C7E4A), 0.9F, true},
                                       {tone(0x665C48), 0, true},
                                       {tone(0x766A54), 0, true}}};

}  // namespace

struct CoverRules::Site {
  const Surroundings& around;
  glm::ivec2 sample;
  float over_sea;
  float over_snow;
  float steep;
  float sunny;  ///< the slope towards the noon sun
  float fray;   ///< noise, like the next
  float woods;
  float damp;
  float stand;
  float by_water;
  float lee;  ///< the fall towards the east, where the wind goes

  [[nodiscard]] Float4 stone() const {
    return blend(to_float4(kLayerColours[kBedrock]), tone(0x9A7A5A), around.biome.arid) * (1 + 0.3F * damp);
  }

  [[nodiscard]] Float4 grass() const {
    const Biome& biome = around.biome;
    const float heath = smooth_step(0.05F, 0.3F, 0.8F * stand - 0.7F * fray - 0.2F * damp) * (1 - biome.farmed);
    Float4 colour = blend(tone(0x7C7C4E), tone(0x52663A), smooth_step(-0.5F, 0.35F, damp));
    colour = blend(colour, tone(0x5E5A3E), 0.75F * heath) * (1 + 0.12F * fray);
    colour = blend(colour, tone(0x456428), 0.7F * biome.tropical);
    colour = blend(colour, tone(0x565E38) * (1 + 0.5F * fray), std::max(0.8F * biome.marshy, 0.6F * biome.sere));
    // Upland grass is coarse, with bracken and heather in it.
    colour = blend(colour, blend(tone(0x6A6A44), tone(0x4C5234), saturate(0.5F + 2.5F * fray)), 0.6F * biome.boreal);
    if (over_snow > -1100) colour = blend(colour, tone(0x76744E), 0.7F * smooth_step(-1100, -250, over_snow));
    return biome.arid > 0 ? blend(colour, tone(0x9E9062), saturate(1.5F * biome.arid) * (1 - by_water)) : colour;
  }
};

/// Layers are laid from the top down: each takes its share of what those before it have left.
class CoverRules::Stack {
 public:
  explicit Stack(LandCover& cover) : cover_(cover) {}

  float lay(CountryLayer layer, float share, Float4 colour) {
    const float taken = left_ * share;
    left_ -= taken;
    cover_.shares[layer] += taken;
    cover_.colour += colour * taken;
    return taken;
  }
  float lay(CountryLayer layer, float share) { return lay(layer, share, to_float4(kLayerColours[layer])); }
  [[nodiscard]] float left() const { return left_; }

 private:
  LandCover& cover_;
  float left_ = 1;
};

CoverRules::CoverRules(const Patch& patch, const Grid<Surroundings>& around, const CountryRules& rules)
    : patch_(patch),
      around_(around),
      rules_(rules),
      step_metres_(rules.cell_metres * static_cast<float>(patch.grid.stride)),
      per_step_(1 / step_metres_),
      // Samples that are far apart miss the steepest parts.
      slope_gain_(std::pow(std::max(step_metres_ / 25, 1.0F), 0.22F)),
      woods_blur_(0.02F + 1.6F * unresolved_deviation(kWoodsNoise, patch.grid.stride) + 0.0003F * step_metres_),
      fray_blur_(unresolved_deviation(kFrayNoise, patch.grid.stride)),
      parcels_shown_(smooth_step(32, 6, static_cast<float>(patch.grid.stride))),
      // Light and dark crowns, without which a far wood would look like a shadow.
      crown_contrast_(0.8F * std::min(std::sqrt(14 / step_metres_), 1.0F)),
      canopies_{to_float4(crown_colour(kOakTree, rules.is_winter)),
                to_float4(crown_colour(kBirchTree, rules.is_winter)), to_float4(crown_colour(kKapokTree, false)),
                to_float4(crown_colour(kSpruceTree, false))},
      woods_(sample_fractal(kWoodsNoise, patch.grid)),
      frays_(sample_fractal(kFrayNoise, patch.grid)),
      damps_(sample_fractal(kDampNoise, patch.grid)),
      stands_(sample_fractal(kStandNoise, patch.grid)) {
  const auto is_farmed = [](const Surroundings& each) { return each.biome.farmed > 0.1F; };
  if (parcels_shown_ > 0 && std::any_of(around.values().begin(), around.values().end(), is_farmed))
    parcels_.emplace(patch);
}

CoverRules::Site CoverRules::site_at(int x, int y) const {
  const Surroundings& around = around_(x, y);
  const Biome& biome = around.biome;
  const glm::vec2 slope = patch_.slopes(x, y) * slope_gain_;
  const float height = patch_.heights(x, y);
  const float sunny = std::clamp(slope.y, -0.7F, 0.7F);
  const float by_water = std::max(1 - std::max(around.river, 0.0F) * (1 / 80.0F), 0.0F);
  const float over_snow =
      height - rules_.snow_line + 420 * stands_(x, y) + 260 * frays_(x, y) - 300 * sunny - 1500 * biome.tropical;
  const float steep = std::sqrt(slope.x * slope.x + slope.y * slope.y);
  const float damp = damps_(x, y) - 0.55F * sunny + 0.5F * by_water + 0.25F * frays_(x, y) + (rules_.is_wet ? 0.2F : 0);
  return {around,
          patch_.grid.at(x, y),
          height - rules_.sea_level,
          over_snow,
          steep,
          sunny,
          frays_(x, y),
          glm::mix(woods_(x, y) - 0.04F * biome.farmed, std::min(woods_(x, y), -0.14F),
                   smooth_step(0.82F, 0.97F, biome.farmed)),
          damp,
          stands_(x, y),
          by_water,
          -slope.x};
}

// Every sample of every chunk comes through here, so it is one function, and each rule is skipped where it cannot
// apply.
OVERLAND_INLINE_ALL LandCover CoverRules::at(int x, int y) const {
  if (const float sea = around_(x, y).sea; sea < -kShoreMetres - 2 * step_metres_) {
    LandCover bed{.shore = sea};
    Stack(bed).lay(kSands, 1);
    return bed;
  }
  const Site site = site_at(x, y);
  const Surroundings& around = site.around;
  const Biome& biome = around.biome;
  LandCover cover{.shore = std::min(around.sea, around.river), .stand = stands_(x, y)};
  if (biome.marshy > 0.05F) {
    // Pools stand in the lowest parts of the noise, where it is level.
    const float dryness = site.fray - 0.25F * site.damp - 0.02F + 0.62F * (1 - biome.marshy) +
                          4 * std::max(site.steep - 0.09F, 0.0F) +
                          saturate(1 - std::min(around.road, around.settlement) / 40);
    cover.shore =
        std::min(cover.shore, dryness * (70 + 900 * fray_blur_) + 0.25F * (step_metres_ - rules_.cell_metres));
  }
  if (site.over_snow > -800) cover.alpine = smooth_step(-800, -330, site.over_snow);
  cover.conifers =
      smooth_step(0.3F, 0.7F, 0.75F * biome.boreal + 0.9F * cover.stand + smooth_step(-1700, -900, site.over_snow)) *
      (1 - biome.tropical);
  const float wintry =
      rules_.is_winter ? smooth_step(0.55F, 0.3F, std::max(biome.tropical, biome.arid) + 0.25F * site.fray) : 0;
  cover.snow = cover.alpine < 1
                   ? wintry
                   : std::max(wintry, smooth_step(-60 - 500 * fray_blur_, 60 + 500 * fray_blur_, site.over_snow));

  find_woods(site, cover);

  Stack stack(cover);
  const float trodden = 1 - 0.42F * wintry;
  if (around.tended.z > 0) stack.lay(kPaving, around.tended.z * trodden);
  if (around.road < step_metres_) stack.lay(kSoil, inside(around.road + 1.2F, 0.35F) * trodden, tone(0x908264));
  lay_barren(site, cover, stack);
  if (around.settlement < step_metres_) {
    const float unpaved = std::max(1 - around.tended.z, 0.01F);
    stack.lay(kSoil, saturate(around.tended.y / unpaved), blend(tone(0x7A6E50), tone(0xAC9870), biome.arid));
    cover.herbs += 0.7F * stack.lay(kCropland, saturate(around.tended.w / unpaved), tone(0x8A8848));
    cover.herbs += 0.25F * stack.lay(kTurf, saturate(around.tended.x / unpaved), site.grass());
    cover.row_phase = static_cast<float>(site.sample.x);
  }
  if (biome.farmed > 0.1F && cover.woods < 1) lay_fields(site, {x, y}, cover, stack);
  lay_wild(site, cover, stack);
  return cover;
}

/// They keep to shaded and steep ground, and follow the rivers through dry land. Open land has copses.
void CoverRules::find_woods(const Site& site, LandCover& cover) const {
  const Surroundings& around = site.around;
  const Biome& biome = around.biome;
  const float room = std::min({around.road - 7, cover.shore - 4, around.settlement - 30, around.sea - 40});
  const float copses = smooth_step(0, 0.32F, site.fray + 0.35F * cover.stand - 0.06F * biome.farmed) * 1.15F *
                       std::max(-site.woods, 0.0F);
  const float vigour = site.woods + copses + 1.3F * (biome.wooded - 0.5F) + 0.45F * std::min(site.steep, 0.45F) -
                       0.15F * site.sunny + (0.15F + 0.6F * biome.arid) * site.by_water - cover.alpine;
  if (vigour <= -woods_blur_) return;
  cover.woods = (vigour >= woods_blur_ ? 1 : smooth_step(-woods_blur_, woods_blur_, vigour)) * inside(-room);
  cover.is_deep_in_wood = vigour > 0.07F && room > 20;
}

void CoverRules::lay_barren(const Site& site, LandCover& cover, Stack& stack) const {
  const Biome& biome = site.around.biome;
  const float blur = 0.07F + 0.5F * fray_blur_;
  const auto above = [&](float edge, float value) {
    return value <= edge - blur ? 0 : smooth_step(-1, 1, (value - edge) / blur);
  };
  const float dunes = site.around.dunes > 0 ? above(0.45F, site.around.dunes + 0.15F + 0.3F * site.fray) : 0;
  // Thin soil bares rock on gentler slopes. Scree lies on those just too gentle for that.
  const float bare = site.steep + 0.5F * site.fray + 0.07F * biome.boreal + 0.2F * cover.alpine + 0.22F * biome.arid -
                     0.25F * biome.tropical;
  const float summit = cover.alpine < 1 ? 0 : smooth_step(-330, 0, site.over_snow);
  const float rock =
      above(0.92F, bare - 0.1F * cover.snow - (summit > 0 ? 0.4F * smooth_step(-100, 300, site.over_snow) : 0));
  const float scree = above(0.96F, bare - 1.05F * site.fray + 0.3F * site.stand + 0.1F * biome.boreal +
                                       0.2F * cover.alpine + 0.5F * summit - 0.2F * site.damp);
  const float beach =
      site.around.sea > 140 + step_metres_
          ? 0
          : smooth_step(1.2F, -1.2F, site.over_sea - 1.2F - 5 * site.damp - 4 * site.fray + 7 * site.stand) *
                smooth_step(140, 60, site.around.sea - step_metres_);
  if (rock > 0) stack.lay(kBedrock, rock * (1 - dunes), site.stone());
  // Sand is washed clear of snow, and trees hold some off their floor.
  if (cover.snow > 0)
    stack.lay(kSnowfield, cover.snow * (1 - beach) * (1 - cover.woods * (patch_.grid.stride == 1 ? 0.46F : 0.65F)));
  // A slip face is darker than the packed sand of a dune's back, which draws the crest between them.
  if (dunes > 0)
    stack.lay(kSands, dunes,
              blend(tone(0xC6A478), tone(0xA47C56), smooth_step(0.04F, 0.3F, site.lee)) * (1 + 0.1F * site.damp));
  if (scree > 0) stack.lay(kGravel, scree, site.stone() * 1.1F);
  if (beach > 0 || cover.shore < 10 + step_metres_) lay_shores(site, beach, cover, stack);
}

void CoverRules::lay_shores(const Site& site, float beach, LandCover& cover, Stack& stack) const {
  const float marshy = site.around.biome.marshy;
  const float shingle = beach * smooth_step(0.1F, 0.3F, site.steep + 0.4F * site.stand);
  stack.lay(kGravel, std::max(shingle, inside(site.around.river - 2 + 9 * site.fray) * (1 - marshy)),
            site.stone() * 1.1F);
  stack.lay(kSands, beach, to_float4(kLayerColours[kSands]) * (1 + 0.1F * site.damp));
  cover.herbs += stack.lay(kTurf, marshy * inside(cover.shore - 5), tone(0x464E30));
}

void CoverRules::lay_fields(const Site& site, glm::ivec2 at, LandCover& cover, Stack& stack) const {
  const Biome& biome = site.around.biome;
  if (site.woods >= 0.04F || site.steep >= 0.36F) return;
  const Parcels::Parcel parcel = parcels_ ? parcels_->at(at.x, at.y) : Parcels::Parcel{0, 0, 9, 0};
  const float fit = biome.farmed * (1 - 0.85F * smooth_step(0.3F, 0.7F, biome.arid)) * (1 - cover.alpine) *
                    smooth_step(0.36F, 0.16F, site.steep) * (1 - 0.7F * biome.marshy) *
                    smooth_step(0.04F, -0.08F, site.woods);
  const float wanted = 0.12F + 0.6F * static_cast<float>(parcel.hashed >> 24) / 255;
  const float room = std::min({site.around.road - 4, cover.shore - 20, site.around.settlement - 6});
  cover.farmed =
      glm::mix(smooth_step(0.1F, 0.75F, fit), smooth_step(wanted - 0.02F, wanted + 0.02F, fit), parcels_shown_) *
      inside(-room) * (1 - cover.woods) * (1 - cover.shares[kSands] - cover.shares[kGravel]);
  if (cover.farmed == 0) return;
  // Most neighbours are worked together, so the land has large blocks of one crop as well as small ones.
  const size_t kind = (parcel.hashed % 5 < 3 ? parcel.block : parcel.hashed) >> 4 & 15;
  const Crop& crop = kCrops[kind];
  const Float4 colour =
      blend(tone(0x767A46), crop.colour * (0.92F + 0.01F * static_cast<float>(parcel.hashed >> 8 & 15)),
            parcels_shown_) *
      (1 + 0.1F * site.fray - 0.08F * site.damp);
  const float hedge = inside(rules_.cell_metres * parcel.edge - 3.5F, 0.05F) * parcels_shown_;
  stack.lay(kTurf, cover.farmed * hedge, blend(site.grass(), tone(0x30421E), patch_.grid.stride == 1 ? 0.4F : 0.85F));
  const float share = cover.farmed * (1 - hedge) / std::max(1 - cover.farmed * hedge, 0.01F);
  cover.herbs += crop.herbs * stack.lay(crop.is_tilled ? kCropland : kTurf, std::min(share, 1.0F), colour);
  cover.is_orchard = kind == 0 && parcel.edge > 1.2F && cover.farmed > 0.9F;
  cover.row_phase = parcel.phase;
}

void CoverRules::lay_wild(const Site& site, LandCover& cover, Stack& stack) const {
  const Biome& biome = site.around.biome;
  const float wooded = cover.woods;
  cover.woods *=
      std::min(stack.left() + cover.shares[kSnowfield] + 0.5F * cover.shares[kGravel] * (1 - cover.alpine), 1.0F);
  if (wooded > 0) {
    Float4 canopy =
        blend(blend(canopies_[0], canopies_[1], saturate(0.3F - 1.5F * site.stand)), tone(0x5A4E2A), 0.7F * biome.sere);
    canopy = blend(blend(canopy, canopies_[2], biome.tropical), canopies_[3], cover.conifers);
    stack.lay(
        kWoodFloor, wooded,
        canopy * (0.84F + 0.3F * site.fray + crown_contrast_ * (hash_unit(site.sample.x, site.sample.y, 41) - 0.5F)));
  }
  if (stack.left() == 0) return;
  const float drought = biome.arid * (1 - site.by_water) + 0.55F * site.fray - 0.3F * site.damp;
  if (drought > 0.42F - fray_blur_) {
    const float parched = smooth_step(0.42F - fray_blur_, 0.62F + fray_blur_, drought);
    const Float4 earth = blend(tone(0x94805E), tone(0xB89C72), biome.arid) * (1 + 0.14F * site.damp);
    stack.lay(kGravel,
              parched * smooth_step(0.14F - fray_blur_, 0.22F + fray_blur_, site.stand + site.steep + 0.3F * site.fray),
              earth * 0.88F);
    stack.lay(kSoil, parched, earth);
  }
  cover.herbs += saturate(0.62F + 0.5F * site.damp - 0.35F * cover.alpine + 0.3F * biome.marshy) *
                 stack.lay(kTurf, 1, site.grass());
}

}  // namespace overland
