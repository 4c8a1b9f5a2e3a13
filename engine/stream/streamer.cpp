#include "engine/stream/streamer.h"

#include <limits>

#include "engine/platform/platform.h"
#include "engine/support/stopwatch.h"
#include "engine/terrain/source.h"

namespace overland {
namespace {

constexpr int kMaxWorkers = 16;

uint8_t child_mask(const Source& source, ChunkKey key) {
  uint8_t mask = 0;
  for (int quarter = 0; quarter < 4 && key.level > 0; ++quarter) {
    if (chunk_exists(source, key.child(quarter))) mask |= static_cast<uint8_t>(1 << quarter);
  }
  return mask;
}

}  // namespace

// A worker for every core: they run at low priority, so they only take what the render thread leaves.
Streamer::Streamer(const Source& source, const StreamSettings& settings, Uploader uploader)
    : source_(source),
      settings_(settings),
      uploader_(std::move(uploader)),
      queue_(source, std::min(platform::core_count(), kMaxWorkers)) {}

void Streamer::update(const Camera& camera) {
  step(camera, camera == last_camera_ ? Remeshing::kSettling : Remeshing::kMorphing);
}

void Streamer::step(const Camera& camera, Remeshing remeshing) {
  last_camera_ = camera;
  stats_ = {};
  Stopwatch watch;
  if (settings_.loading) admit(settings_.upload_bytes_per_frame);
  stats_.upload_ms = watch.lap_ms();
  select(camera);
  stats_.select_ms = watch.lap_ms();
  are_meshes_settled_ =
      update_meshes(selection_.drawn(), source_.world().layout, camera, settings_, remeshing, frame_, cache_);
  stats_.mesh_ms = watch.lap_ms();
}

void Streamer::load(const Camera& camera) {
  for (select(camera); settings_.loading && !is_complete(); select(camera)) {
    queue_.wait();
    admit(std::numeric_limits<size_t>::max());
  }
  step(camera, Remeshing::kAtOnce);
}

std::optional<double> Streamer::height_over_stand_in(glm::dvec2 position) const {
  const Layout& layout = source_.world().layout;
  if (!layout.extent().contains(position)) return std::nullopt;
  const glm::ivec2 cell = layout.cell_at(position);
  for (int level = layout.root().level; level > 0; --level) {
    const auto found = cache_.chunks().find({level, cell.x / layout.span(level), cell.y / layout.span(level)});
    if (found == cache_.chunks().end() || found->second.detail != ResidentChunk::Detail::kWaiting) break;
    if (found->second.is_split) continue;
    const Chunk& chunk = found->second.chunk;
    const glm::ivec2 at = (cell - chunk.grid.first) / chunk.grid.stride;
    return layout.spacing / 4 + std::max({chunk.heights(at.x, at.y), chunk.heights(at.x + 1, at.y),
                                          chunk.heights(at.x, at.y + 1), chunk.heights(at.x + 1, at.y + 1)});
  }
  return std::nullopt;
}

void Streamer::set_settings(const StreamSettings& settings) {
  if (settings.paint != settings_.paint) ++paint_generation_;
  settings_ = settings;
}

void Streamer::admit(size_t upload_bytes) {
  for (size_t uploaded = 0; uploaded < upload_bytes;) {
    std::optional<BuildQueue::Result> result = queue_.take();
    if (!result) return;
    auto& [chunk, images] = result->built;
    ResidentChunk resident;
    resident.attachment = uploader_ ? uploader_(images) : nullptr;
    resident.bytes = chunk.bytes() + images.bytes();
    resident.child_mask = child_mask(source_, chunk.key);
    resident.paint_generation = result->paint_generation;
    resident.last_used = frame_;
    resident.chunk = std::move(chunk);
    cache_.insert(std::move(resident));
    uploaded += images.bytes();
    stats_.uploaded_bytes += images.bytes();
    stats_.build_ms += result->seconds * 1000;
    ++stats_.arrived_chunks;
  }
}

void Streamer::select(const Camera& camera) {
  selection_.update(source_.world().layout, camera, settings_, paint_generation_, ++frame_, cache_);
  queue_.request(settings_.loading ? selection_.wanted() : std::span<const ChunkKey>(), settings_.paint,
                 paint_generation_);
  if (settings_.loading) cache_.drop_left_behind(camera.pose.position, frame_);
  cache_.trim(settings_.budget_bytes, frame_);
  stats_.resident_chunks = cache_.chunks().size();
  stats_.resident_bytes = cache_.bytes();
  stats_.wanted_chunks = selection_.wanted().size();
  stats_.limited_by_budget = selection_.is_limited();
}

}  // namespace overland
