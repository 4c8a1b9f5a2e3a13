#include "engine/render/frame/quality_fields.h"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <type_traits>

#include "formats/text/suggestions.h"
#include "formats/text/text.h"

namespace overland {
namespace {

using Q = QualitySettings;

constexpr QualityField part_of_fine_sky(const char* name, const char* help, bool Q::*member) {
  return {.name = name, .help = help, .member = member, .follows = "fine-sky"};
}

constexpr std::array<QualityField, 47> kFields{{
    {"error-pixels", "How far the drawn ground may lie from the true one", &Q::error_pixels, 0.25, 16, true},
    {"texel-pixels", "How large a texel of a chunk's maps may appear", &Q::texel_pixels, 0.5, 8, true},
    {"mesh-slack", "A mesh serves while the eye moves by this share of its distance", &Q::mesh_slack, 0.01, 0.5, true},
    {"mesh-frames", "And for at least this many frames of a steady flight", &Q::mesh_frames, 1, 120, true},
    {"plan-frames", "Frames of a steady flight that one choice of chunks may serve", &Q::plan_frames, 1, 8, true},
    {"most-leeway", "How many times that error generated ground may have", &Q::most_leeway, 1, 4, true},
    {"budget-mib", "The chunk cache at 1280x720", &Q::budget_mib, 16, 4096, true},
    {"samples", "Per pixel", &Q::samples, 1, 8, true},
    {"edge-filter", "Smooth the edges of the finished picture", &Q::edge_filter, 0, 1, true},
    {"bicubic", "Enlarge a picture that was drawn smaller with a sharp filter", &Q::bicubic, 0, 1, true},
    {"linear-frame", "Draw in floating point and tone-map once. The next five need it", &Q::linear_frame, 0, 1, true},
    {"ambient-occlusion", "Darken corners and the gaps between trees", &Q::ambient_occlusion, 0, 1, true},
    {"glow", "Bloom around the sun and lamps", &Q::glow, 0, 1, true},
    {"reflections", "Mirror the land in seas and rivers", &Q::reflections, 0, 1, true},
    {"still-passes", "Drawings that a still or a film's frame is the mean of", &Q::still_passes, 1, 32, true},
    {"cloud-volume", "Clouds that can be flown through. They need several samples too", &Q::cloud_volume, 0, 1, true},
    {"fade-seconds", "How long a change of detail takes", &Q::fade_seconds, 0, 2, true},
    {"plant-sparseness", "Plants go as if pixels were this many times their size", &Q::plant_sparseness, 1, 4, true},
    {"wood-sparseness", "Further, for generated trees inside a wood", &Q::wood_sparseness, 1, 4, true},
    {"wild-nature", "Generated ground and plants in place of a world's stand-ins", &Q::wild_nature, 0, 1, true},
    {"herbs", "How thick and how far off grass is drawn", &Q::herbs, 0, 1, true},
    {"fine-foliage", "Shadows on each leaf, and whole crowns inside a wood", &Q::fine_foliage},
    {"mesh-pixels", "A generated plant that is larger on the screen is drawn as a mesh", &Q::mesh_pixels, 16, 1024,
     true},
    {"object-sparseness", "The same for objects. Unless it is set, it follows plant-sparseness", &Q::object_sparseness,
     1, 4, true, "plant-sparseness"},
    {"chunks-per-band", "In the nearest of the bands that are drawn from near to far", &Q::chunks_per_band, 1, 1024,
     true},
    {"horizon-columns", "Of the horizon that hides ground behind hills", &Q::horizon_columns, 16, 256, true},
    {"horizon-fence-bits", "How finely chunks add to that horizon", &Q::horizon_fence_bits, 1, 3, true},
    {"cluster-triangles", "Triangles that are culled together", &Q::cluster_triangles, 8, 1024},
    {"page-slots", "Chunks whose maps share a texture array", &Q::page_slots, 4, 128},
    {"outland-chunks", "That the land beyond the edge is made up from", &Q::outland_chunks, 1, 32},
    {"outland-cells", "Along each tile of that land", &Q::outland_cells, 4, 64},
    {"all-layers", "Blend every layer, not only the two strongest", &Q::all_layers},
    {"packs-grain", "A grey detail texture that is cheap to filter in software", &Q::packs_detail},
    {"blends-mip-levels", "Trilinear filtering", &Q::blends_mip_levels},
    {"anisotropic", "Sharp ground at a grazing angle", &Q::anisotropic},
    {"bakes-light", "Bake the light into the chunks' colours", &Q::bakes_light},
    {"shadow-maps", "Shadows of plants, buildings and objects", &Q::shadow_maps},
    {"shadow-side", "Texels along a shadow map", &Q::shadow_side, 256, 4096, true},
    {"centroid", "Shade thin triangles inside themselves", &Q::centroid},
    {"mapped-uploads", "Upload through a mapped ring buffer, where the driver can", &Q::mapped_uploads},
    {"indirect-draws", "Draw many models with one call, where the driver can", &Q::indirect_draws},
    {"fine-sky", "Sky and haze from a table. Unless they are set, the next five follow it", &Q::fine_sky},
    part_of_fine_sky("clouds", "Clouds and their shadows", &Q::clouds),
    part_of_fine_sky("fine-waves", "Waves of every size, and gusts", &Q::fine_waves),
    part_of_fine_sky("detail-normals", "Facets on steep generated ground", &Q::detail_normals),
    part_of_fine_sky("night-grey", "Colours fade in the dark", &Q::night_grey),
    part_of_fine_sky("fine-outland", "The land beyond the edge is shaded per pixel", &Q::fine_outland),
}};

}  // namespace

double QualityField::in(const QualitySettings& quality) const {
  return std::visit([&](auto field) { return static_cast<double>(quality.*field); }, member);
}

std::span<const QualityField> quality_fields() { return kFields; }

const QualityField& quality_field(const std::string& name) {
  std::vector<std::string> names;
  for (const QualityField& field : kFields) {
    if (name == field.name) return field;
    names.emplace_back(field.name);
  }
  throw std::invalid_argument("a quality has no setting \"" + name + "\"" + did_you_mean(name, names) +
                              "; it has: " + joined(names));
}

QualitySettings tuned(QualitySettings quality, const std::map<std::string, double>& values) {
  for (const auto& [name, wanted] : values) static_cast<void>(quality_field(name));  // it throws for an unknown one
  for (const QualityField& field : kFields) {
    auto wanted = values.find(field.name);
    if (wanted == values.end() && field.follows != nullptr) wanted = values.find(field.follows);
    if (wanted == values.end()) continue;
    const double value = std::clamp(wanted->second, field.low, field.high);
    std::visit(
        [&](auto member) { quality.*member = static_cast<std::remove_reference_t<decltype(quality.*member)>>(value); },
        field.member);
  }
  return quality;
}

}  // namespace overland
