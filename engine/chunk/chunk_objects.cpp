#include "engine/chunk/chunk_objects.h"

#include <cmath>
#include <iterator>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "engine/support/colour.h"

namespace overland {
namespace {

/// An object this far outside a chunk may still darken or colour it.
constexpr double kReachInSamples = 64;
/// Objects are drawn from one list, so more groups cost no more draws.
constexpr double kObjectsPerGroup = 1;

glm::vec3 size_of(const PlacedObject& object, const DrawnModel& model) {
  return glm::vec3(model.bounds.max - model.bounds.min) * glm::abs(object.scale);
}

template <typename Visit>
void for_each_sample(glm::vec2 low, glm::vec2 high, int side, const Visit& visit) {
  const glm::ivec2 first = glm::ceil(glm::clamp(low, 0.0F, static_cast<float>(side)));
  const glm::ivec2 last = glm::floor(glm::clamp(high, -1.0F, static_cast<float>(side - 1)));
  for (int y = first.y; y <= last.y; ++y) {
    for (int x = first.x; x <= last.x; ++x) visit(glm::ivec2(x, y));
  }
}

}  // namespace

uint8_t light_around(const Grid<uint8_t>& light, glm::vec2 low, glm::vec2 high) {
  uint8_t most = 0;
  for_each_sample(low - 0.5F, high + 0.5F, light.width(),
                  [&](glm::ivec2 sample) { most = std::max(most, light(sample.x, sample.y)); });
  return most;
}

Box bounds_of(const PlacedObject& object, const DrawnModel& model) {
  const glm::dvec3 centre = object.position + glm::dvec3(object.placed(model.bounds.centre()));
  const glm::vec3 half = (model.bounds.max - model.bounds.min) / 2.0;
  const glm::dvec3 reach = glm::abs(object.placed({half.x, 0, half.z})) + glm::abs(object.placed({0, half.y, 0}));
  return {centre - reach, centre + reach};
}

NearbyObjects::NearbyObjects(const ModelLibrary& library, const Layout& layout, const Patch& patch,
                             uint32_t hidden_kinds)
    : layout_(layout), patch_(patch), texel_(static_cast<float>(layout.spacing * patch.grid.stride)) {
  const Rect area{layout.to_world(glm::dvec2(patch.grid.first) - kReachInSamples),
                  layout.to_world(glm::dvec2(patch.grid.last()) + kReachInSamples)};
  std::unordered_map<int, uint32_t> slots;
  for (const PlacedObject& object : library.objects().objects_in(area, patch.finest_pixel)) {
    if ((hidden_kinds >> object.kind & 1) != 0) continue;
    if (object.has_outline()) outlined_.push_back(object);
    if (object.model == PlacedObject::kNoModel || !layout.extent().contains(object.position)) continue;
    const auto [slot, is_new] = slots.try_emplace(object.model, static_cast<uint32_t>(models_.size()));
    if (is_new) models_.push_back(library.get(object.model));
    if (models_[slot->second]->is_empty) continue;
    const glm::vec3 size = size_of(object, *models_[slot->second]);
    const float angle = glm::radians(object.angle);
    objects_.push_back({object, std::max({size.x, size.y, size.z}), {std::cos(angle), std::sin(angle)}, slot->second});
  }
}

glm::vec2 NearbyObjects::to_local(glm::dvec2 position) const {
  return (layout_.to_grid(position) - glm::dvec2(patch_.grid.first)) / static_cast<double>(patch_.grid.stride);
}

void NearbyObjects::add_outlines(std::vector<LineEnd>& lines) const {
  constexpr double kPieceInTexels = 4;
  const CellRect cells = layout_.cells_of(patch_.key);
  for (const PlacedObject& object : outlined_) {
    const glm::dvec2 low = layout_.to_grid(glm::dvec2(object.position) - glm::dvec2(object.outline));
    const glm::dvec2 high = layout_.to_grid(glm::dvec2(object.position) + glm::dvec2(object.outline));
    for (const Side side : kSides) {
      const int along = axis_along(side);
      glm::vec2 point = side == kWest || side == kSouth ? low : high;
      if (const double at = point[1 - along]; at < cells.min[1 - along] || at > cells.max[1 - along]) continue;
      const double from = std::max<double>(low[along], cells.min[along]);
      const double to = std::min<double>(high[along], cells.max[along]);
      const int pieces = to > from ? static_cast<int>((to - from) / patch_.grid.stride / kPieceInTexels) + 1 : 0;
      for (int end = 1; end <= 2 * pieces; ++end) {
        const int corner = end / 2;
        point[along] = static_cast<float>(glm::mix(from, to, static_cast<double>(corner) / pieces));
        lines.push_back({{point, patch_.height_at(point)}, object.tint});
      }
    }
  }
}

void NearbyObjects::add_colours(Grid<Rgba>& colour) const {
  constexpr float kShade = 0.75F;  // they shade themselves and each other
  for (const DrawnObject& drawn : objects_) {
    const float faded = smooth_step(4, 2, drawn.size / texel_);
    if (faded == 0) continue;
    const DrawnModel& model = *models_[drawn.model];
    const glm::vec3 size = size_of(drawn.object, model) / texel_;
    const glm::vec2 at = to_local(drawn.object.position);
    if (drawn.object.position.z + size.z * texel_ < patch_.height_at(layout_.to_grid(drawn.object.position)) - texel_)
      continue;
    const glm::vec3 own = to_vec3(model.colour) * to_vec3(drawn.object.tint) * (kShade / 255);
    for_each_sample(at - 1.0F, at + 1.0F, colour.width(), [&](glm::ivec2 sample) {
      const glm::vec2 share = 1.0F - glm::abs(glm::vec2(sample) - at);
      const float covered = std::min(size.x * size.y * model.solidity * share.x * share.y, 0.9F) * faded;
      Rgba& texel = colour(sample.x, sample.y);
      texel = to_rgba(glm::mix(to_vec3(texel), own, covered), texel.a);
    });
  }
}

void NearbyObjects::add_shadows(glm::vec3 sun, Grid<uint8_t>& sunlight) const {
  const int side = patch_.grid.count.x;
  const glm::vec2 per_height = -glm::vec2(sun) / std::max(sun.z, 0.6F * glm::length(glm::vec2(sun)));
  for (const DrawnObject& drawn : objects_) {
    const DrawnModel& model = *models_[drawn.model];
    const glm::vec3 size = size_of(drawn.object, model) / texel_;
    const float top = static_cast<float>(model.bounds.max.z) * drawn.object.scale.z / texel_;
    const float lift =
        (static_cast<float>(drawn.object.position.z) - patch_.height_at(layout_.to_grid(drawn.object.position))) /
        texel_;
    if (drawn.size < 1.5F * texel_ || top + lift < 0.3F || std::abs(lift) > 2 * top + 2) continue;
    if (sunlight.empty()) sunlight = {side, side, 255};
    const glm::vec2 foot = to_local(drawn.object.position + glm::dvec3(drawn.object.placed(model.bounds.centre())));
    const glm::vec2 cast = per_height * (0.75F * top);
    const glm::vec2 half = glm::vec2(size) * 0.5F + 0.5F;
    const float darkness = std::min(1.6F * model.solidity, 0.92F);
    const float reach = std::max(half.x, half.y);
    const glm::vec2 per_cast = cast / (glm::dot(cast, cast) + 1e-6F);
    const glm::vec2 per_length = drawn.facing / half.x;
    const glm::vec2 per_width = glm::vec2(-drawn.facing.y, drawn.facing.x) / half.y;
    const auto darken = [&](glm::ivec2 sample) {
      const glm::vec2 from_foot = glm::vec2(sample) - foot;
      const float up = saturate(glm::dot(from_foot, per_cast));
      const glm::vec2 aside = from_foot - cast * up;
      const glm::vec2 turned(glm::dot(aside, per_length), glm::dot(aside, per_width));
      // It narrows towards the top's shadow, and is soft over the outer third of its width.
      const float inside = 1.8F * (1 - 0.64F * up * up - glm::dot(turned, turned));
      if (inside <= 0) return;
      uint8_t& light = sunlight(sample.x, sample.y);
      light = std::min(light, static_cast<uint8_t>(255 * (1 - darkness * std::min(inside, 1.0F))));
    };
    for_each_sample(glm::min(foot, foot + cast) - reach, glm::max(foot, foot + cast) + reach, side, darken);
  }
}

Grid<uint8_t> NearbyObjects::lamplight() const {
  constexpr float kLeastReachInTexels = 1.5F;
  const int side = patch_.grid.count.x;
  Grid<uint8_t> light;
  for (const DrawnObject& drawn : objects_) {
    const float true_reach = models_[drawn.model]->lamp_reach / texel_;
    if (true_reach <= 0) continue;
    if (light.empty()) light = {side, side};
    // A pool that would fall between the samples is spread out, and dimmed by less than that, so that towns show.
    const float reach = std::max(true_reach, kLeastReachInTexels);
    const glm::vec2 at = to_local(drawn.object.position);
    for_each_sample(at - reach, at + reach, side, [&](glm::ivec2 sample) {
      const float share = smooth_step(reach, 0, glm::distance(glm::vec2(sample), at)) * true_reach / reach;
      uint8_t& sum = light(sample.x, sample.y);
      sum = to_byte(glm::mix(static_cast<float>(sum), 255.0F, share));
    });
  }
  return light;
}

ChunkObjects NearbyObjects::own(const Grid<uint8_t>& sunlight, const Grid<uint8_t>& lamplight) const {
  const int span = layout_.span(patch_.key.level);
  ChunkObjects result;
  std::copy_if(objects_.begin(), objects_.end(), std::back_inserter(result.objects), [&](const DrawnObject& drawn) {
    const glm::ivec2 cell = layout_.cell_at(drawn.object.position) - patch_.grid.first;
    return glm::clamp(cell, 0, span - 1) == cell && drawn.cull_size() >= patch_.finest_pixel;
  });
  const auto box_of = [&](const DrawnObject& drawn) { return bounds_of(drawn.object, *models_[drawn.model]); };
  result.groups = group_props(
      result.objects, patch_.grid, kObjectsPerGroup,
      [&](const DrawnObject& drawn) {
        return PropKey{layout_.to_grid(drawn.object.position), drawn.cull_size()};
      },
      box_of);
  std::vector<uint32_t> slots(models_.size(), UINT32_MAX);
  for (DrawnObject& drawn : result.objects) {
    const glm::ivec2 sample = to_local(drawn.object.position);
    if (!sunlight.empty()) drawn.sunlight = sunlight.clamped(sample.x, sample.y);
    if (!lamplight.empty()) {
      const Box bounds = box_of(drawn);
      drawn.lamplight = light_around(lamplight, to_local(bounds.min), to_local(bounds.max));
    }
    if (slots[drawn.model] == UINT32_MAX) {
      slots[drawn.model] = static_cast<uint32_t>(result.models.size());
      result.models.push_back(models_[drawn.model]);
    }
    drawn.model = slots[drawn.model];
  }
  return result;
}

}  // namespace overland
