#include "engine/stream/streamer.h"

#include <utility>

#include "engine/platform/process.h"
#include "engine/support/stopwatch.h"
#include "engine/terrain/source.h"

namespace overland {
namespace {

constexpr int kMaxWorkers = 16;
/// A shape that lasts fewer frames is not morphed: the picture is then moving by far more than the mesh does.
constexpr double kLeastMorphFrames = 4.5;
constexpr double kMorphPerLife = 0.6;
constexpr uint64_t kSelectionsPerSweep = 4;

}  // namespace

// A worker for every core: they run at low priority, so they only take what the render thread leaves.
Streamer::Streamer(const Source& source, const StreamSettings& settings, Uploader uploader)
    : source_(source),
      settings_(settings),
      uploader_(std::move(uploader)),
      cache_(source.world().layout.root()),
      queue_(source, std::min(platform::core_count(), kMaxWorkers)) {}

void Streamer::update(const Camera& camera, double seconds) {
  clock_ += frame_seconds_ = seconds;
  morph_seconds_ = settings_.morph_seconds;
  selection_.start_frame();
  motion_.follow(camera, seconds);
  stats_ = {};
  Stopwatch watch;
  admit(is_complete() ? settings_.upload_ms / 3 : settings_.upload_ms);
  stats_.upload_ms = watch.lap_ms();
  reselect(camera);
}

void Streamer::reselect(const Camera& camera) {
  Stopwatch watch;
  select(camera);
  stats_.select_ms += watch.lap_ms();
  stitch();
  stats_.stitch_ms += watch.lap_ms();
}

void Streamer::load(const Camera& camera) {
  motion_.stop_at(camera);
  morph_seconds_ = 0;
  stats_ = {};
  for (select(camera); (settings_.loading && !selection_.is_complete()) || !are_meshes_settled_; select(camera)) {
    queue_.wait();
    admit(HUGE_VAL);
  }
  stitch();
  wake_workers();
}

std::optional<double> Streamer::height_over_stand_in(glm::dvec2 position) const {
  const Layout& layout = source_.world().layout;
  if (!layout.extent().contains(position)) return std::nullopt;
  const glm::ivec2 cell = layout.cell_at(position);
  const ResidentChunk* leaf = cache_.root();
  while (leaf != nullptr && leaf->is_split) {
    const glm::ivec2 child = cell / layout.span(leaf->chunk.key.level - 1);
    leaf = leaf->children.at(quarter_of({0, child.x, child.y}));
  }
  if (leaf == nullptr || (leaf->detail != ResidentChunk::Detail::kWaiting && !leaf->is_meshed_for_afar))
    return std::nullopt;
  const Chunk& chunk = *leaf->samples;
  const glm::ivec2 at = (cell - chunk.grid.first) / chunk.grid.stride;
  const float sample = std::max({chunk.heights(at.x, at.y), chunk.heights(at.x + 1, at.y),
                                 chunk.heights(at.x, at.y + 1), chunk.heights(at.x + 1, at.y + 1)});
  return std::min(sample + leaf->meshed_for.at(chunk.bounds, position), chunk.bounds.max.z) + layout.spacing / 4;
}

void Streamer::set_settings(const StreamSettings& settings) {
  if (settings.paint != settings_.paint) ++paint_generation_;
  if (settings.stitching != settings_.stitching) ++frame_;  // every leaf then counts as new
  settings_ = settings;
}

void Streamer::admit(double milliseconds) {
  Stopwatch watch;
  for (double spent = 0; spent <= milliseconds; spent += watch.lap_ms()) {
    std::unique_ptr<JobResult> result = queue_.take();
    if (!result) return;
    stats_.build_ms += result->seconds * 1000;
    ResidentChunk* resident = result->images ? admit_chunk(*result) : cache_.find(result->job.key);
    if (resident != nullptr && resident->samples == result->job.samples) admit_mesh(*resident, *result);
    queue_.discard(std::move(result));
  }
}

ResidentChunk* Streamer::admit_chunk(JobResult& result) {
  const Chunk& chunk = *result.job.samples;
  ChunkImages& images = result.images.value();
  ResidentChunk* resident = cache_.place(chunk.key, chunk.bytes() + images.bytes() + result.min_heights.bytes());
  if (resident == nullptr) return nullptr;
  stats_.uploaded_bytes += images.bytes();
  ++stats_.arrived_chunks;
  resident->attachment = uploader_(chunk, images);
  resident->chunk = static_cast<const ChunkOutline&>(chunk);
  resident->samples = result.job.samples;
  std::swap(resident->min_heights, result.min_heights);
  resident->child_mask = result.child_mask;
  resident->paint_generation = result.paint_generation;
  resident->last_used = selection_.number();
  resident->sealed_sides = 0;
  resident->edge_normals_from = {};
  return resident;
}

void Streamer::admit_mesh(ResidentChunk& resident, JobResult& result) {
  const bool morphs = !result.morph.mesh.indices.empty() && result.job.morph_from == resident.meshed_for;
  // A morph takes part of the time that the last shape lasted, so at any speed it ends before the next is due.
  resident.morph_seconds = morphs ? kMorphPerLife * (clock_ - resident.meshed_at) : 0;
  resident.morph = morphs ? 1 : 0;
  resident.meshed_at = clock_;
  resident.meshed_for = result.tolerance;
  resident.has_new_edges = true;
  if (!morphs) result.morph.mesh.indices.clear();
  stats_.uploaded_bytes += result.shape.mesh.bytes() + (morphs ? result.morph.mesh.bytes() : 0);
  resident.attachment->store_mesh(kShape, result.shape.mesh);
  resident.attachment->store_mesh(kMorph, result.morph.mesh);
  std::swap(resident.shape, result.shape.outline);
  std::swap(resident.morphing, result.morph.outline);
}

void Streamer::select(const Camera& camera) {
  const Layout& layout = source_.world().layout;
  selection_.update({layout, camera, motion_.ahead_of(camera), settings_, paint_generation_}, cache_.root());
  const MeshAim aim(layout, camera, motion_, settings_);
  jobs_.clear();
  are_meshes_fine_ = true;
  are_meshes_settled_ = motion_.is_resting();
  // Meshes come first, because they are quick.
  for (ResidentChunk* resident : selection_.drawn()) ask_for_mesh(*resident, aim, true);
  for (ResidentChunk* resident : selection_.upcoming()) ask_for_mesh(*resident, aim, false);
  if (settings_.loading) {
    for (const ChunkKey key : selection_.wanted()) jobs_.push_back({key});
  }
  queue_.request(jobs_, {settings_.paint, paint_generation_, aim}, !is_complete() || motion_.is_resting());
  if (settings_.loading && selection_.number() % kSelectionsPerSweep == 0)
    cache_.drop_left_behind(camera.pose.position, selection_.number(), clock_ - morph_seconds_);
  cache_.trim(settings_.budget_bytes, selection_.number());
  stats_.resident_chunks = cache_.chunks().size();
  stats_.resident_bytes = cache_.bytes();
  stats_.wanted_chunks = selection_.wanted().size();
  stats_.limited_by_budget = selection_.is_limited();
}

void Streamer::ask_for_mesh(ResidentChunk& resident, const MeshAim& aim, bool is_drawn) {
  advance_morph(resident);
  const MeshAim::Fit fit = aim.fit_of(resident.meshed_for, resident.chunk);
  const bool is_too_coarse = fit == MeshAim::Fit::kTooCoarse;
  resident.is_meshed_for_afar = is_too_coarse && aim.is_far_from(resident.meshed_for, resident.chunk);
  if (is_drawn) {
    are_meshes_fine_ &= !is_too_coarse;
    are_meshes_settled_ &= fit == MeshAim::Fit::kGood && resident.morph == 0;
  }
  const bool will_be_built = settings_.loading && is_drawn && resident.paint_generation != paint_generation_;
  if (fit == MeshAim::Fit::kGood || will_be_built || (resident.morph > 0 && motion_.is_resting() && !is_too_coarse))
    return;
  const bool morphs = is_drawn && morph_seconds_ > 0 && resident.last_seen == frame_ &&
                      clock_ - resident.meshed_at >= kLeastMorphFrames * frame_seconds_ && !resident.is_meshed_for_afar;
  jobs_.push_back({resident.chunk.key, resident.samples, morphs ? std::optional(resident.meshed_for) : std::nullopt});
}

void Streamer::advance_morph(ResidentChunk& resident) const {
  if (resident.morph == 0) return;
  const double seconds = std::min(resident.morph_seconds, morph_seconds_);
  const double left = resident.meshed_at + seconds - clock_ - frame_seconds_;
  resident.morph = left > 0 ? static_cast<float>(left / seconds) : 0;
  if (resident.morph > 0) return;
  GroundMesh none;
  resident.attachment->store_mesh(kMorph, none);
  resident.has_new_edges = true;
}

void Streamer::stitch() {
  ++frame_;
  for (ResidentChunk* leaf : selection_.leaves()) {
    const bool is_new = std::exchange(leaf->last_tended, frame_) != frame_ - 1;
    if (std::exchange(leaf->has_new_edges, false) || is_new) SeamUpkeep::mark_around(*leaf);
  }
  for (ResidentChunk* leaf : selection_.drawn()) {
    leaf->last_seen = frame_;
    leaf->seen_at = clock_;
    stats_.uploaded_bytes += seams_.mend(*leaf, settings_.stitching);
  }
}

}  // namespace overland
