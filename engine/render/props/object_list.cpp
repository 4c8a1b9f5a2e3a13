#include "engine/render/props/object_list.h"

#include <glm/matrix.hpp>

namespace overland {
namespace {

/// An object that is larger than these, in pixels, gets the first or the second level.
constexpr std::array<float, kModelLevels - 1> kLevelPixels{40, 12};
/// It starts to shrink away at this many times `kSmallestObjectPixels`.
constexpr float kWholeAt = 1.6F;

}  // namespace

void ObjectList::clear() {
  picks_.clear();
  batches_.clear();
  instances_.clear();
}

void ObjectList::gather_seen(std::span<ResidentChunk* const> chunks, const Culler& culler, const CrossFade& fade) {
  clear();
  for (const ResidentChunk* resident : chunks) {
    const GpuChunk& gpu = GpuChunk::of(*resident);
    const bool is_fading = !gpu.objects.groups.empty() && fade.covers(resident->chunk.key);
    for (const PropGroup& group : gpu.objects.groups) {
      if (culler.sees(culler.around_props(group.bounds))) add(gpu, group, culler, 0, is_fading);
    }
  }
  sort(culler.camera(), facing_viewer(culler.camera()));
}

void ObjectList::gather_casters(std::span<ResidentChunk* const> chunks, const Culler& culler, const glm::mat4& from_sun,
                                int side) {
  constexpr float kTexelsPerPixel = 1.5F;  // a shadow is blurred anyway
  clear();
  const glm::mat4 rows = glm::transpose(from_sun);
  const glm::vec3 stretch = culler.camera().stretch();
  const float texel = 2 / glm::length(glm::vec3(rows[0])) / static_cast<float>(side);
  for (const ResidentChunk* resident : chunks) {
    const GpuChunk& gpu = GpuChunk::of(*resident);
    for (const PropGroup& group : gpu.objects.groups) {
      const EyeBox box = culler.around_props(group.bounds);
      const auto overlaps = [&](glm::vec4 row) {
        return std::abs(glm::dot(glm::vec3(row), box.centre * stretch)) <=
               1 + kCasterSlack + glm::dot(glm::abs(glm::vec3(row)), box.half * stretch);
      };
      if (overlaps(rows[0]) && overlaps(rows[1])) add(gpu, group, culler, kTexelsPerPixel * texel, false);
    }
  }
  sort(culler.camera(), glm::normalize(glm::vec2(rows[0].y, -rows[0].x)));
}

void ObjectList::add(const GpuChunk& chunk, const PropGroup& group, const Culler& culler, float least_pixel,
                     bool is_fading) {
  const Camera& camera = culler.camera();
  const auto pixel_at = [&](float distance) {
    return std::max(culler.pixel_size(distance) * sparseness_, least_pixel);
  };
  const float finest_pixel = pixel_at(culler.distance_to(culler.around_props(group.bounds)));
  for (const DrawnObject& drawn : std::span(chunk.objects.objects).subspan(group.first, group.count)) {
    if (drawn.cull_size() <= finest_pixel || picks_.size() >= most_) break;
    const glm::vec3 foot = (drawn.object.position - camera.pose.position) * camera.stretch();
    const float pixels = drawn.size / pixel_at(glm::length(foot));
    if (pixels <= kSmallestObjectPixels) continue;
    const int level = pixels > kLevelPixels[0] ? 0 : pixels > kLevelPixels[1] ? 1 : 2;
    const GpuModel& model = *chunk.models[drawn.model];
    int& batch = model.batches[2 * level + (is_fading ? 1 : 0)];
    if (batch < 0) {
      batch = static_cast<int>(batches_.size());
      batches_.push_back({&model, level, is_fading});
    }
    ++batches_[batch].count;
    picks_.push_back({&drawn, batch, std::min((pixels / kSmallestObjectPixels - 1) / (kWholeAt - 1), 1.0F)});
  }
}

void ObjectList::sort(const Camera& camera, glm::vec2 to_viewer) {
  int first = 0;
  for (Batch& batch : batches_) {
    batch.model->batches.fill(-1);
    batch.first = std::exchange(first, first + batch.count);
    batch.count = 0;
  }
  instances_.resize(picks_.size());
  for (const Pick& pick : picks_) {
    const PlacedObject& object = pick.drawn->object;
    Batch& batch = batches_[pick.batch];
    instances_[batch.first + batch.count++] = {(object.position - camera.pose.position) * camera.stretch(),
                                               {object.tint.r, object.tint.g, object.tint.b, pick.drawn->sunlight},
                                               object.scale * pick.share,
                                               object.owner_colour,
                                               batch.model->faces_viewer ? to_viewer : pick.drawn->facing,
                                               static_cast<float>(pick.drawn->lamplight) / 255};
  }
}

}  // namespace overland
