#include "engine/stream/streamer.h"

#include <utility>

#include <glm/geometric.hpp>

#include "engine/platform/process.h"
#include "engine/support/stopwatch.h"
#include "engine/terrain/source.h"

namespace overland {
namespace {

constexpr int kMaxWorkers = 16;
/// A shape that lasts fewer frames is not morphed: the picture is then moving by far more than the mesh does.
constexpr double kLeastMorphFrames = 4.5;
constexpr double kMorphPerLife = 0.6;
/// A frame. Where ground moves faster, the one line of texels along a change of level cannot be made out.
constexpr double kRushingPixels = 3;
constexpr uint64_t kSelectionsPerSweep = 4;
/// In place of a plan's frames, for a picture that is waited for.
constexpr int kStill = 0;

}  // namespace

// A worker for every core: they run at low priority, so they only take what the render thread leaves.
Streamer::Streamer(const Source& source, const StreamSettings& settings, Uploader uploader, ChunkStager stager)
    : source_(source),
      settings_(settings),
      uploader_(std::move(uploader)),
      stager_(std::move(stager)),
      cache_(source.world().layout.root()),
      queue_(source, std::min(platform::core_count(), kMaxWorkers)) {}

void Streamer::update(const Camera& camera, double seconds) {
  clock_ += frame_seconds_ = seconds;
  morph_seconds_ = settings_.morph_seconds;
  motion_.follow(camera, seconds);
  is_plan_new_ = false;
  stats_ = {.resident_chunks = stats_.resident_chunks,
            .resident_bytes = stats_.resident_bytes,
            .wanted_chunks = stats_.wanted_chunks,
            .limited_by_budget = stats_.limited_by_budget};
  if (frames_left_-- > 0 && is_complete() && !motion_.is_standing() && outlook_.covers(camera)) return;
  selection_.start_frame();
  Stopwatch watch;
  const bool was_complete = is_complete();
  const bool has_all = admit(upload_budget_ms());
  stats_.upload_ms = watch.lap_ms();
  plan(camera, was_complete ? settings_.plan_frames : 1);
  if (!has_all) drop_plan();
}

void Streamer::reselect(const Camera& camera) { plan(camera, 1); }

void Streamer::plan(const Camera& camera, int frames) {
  Stopwatch watch;
  select(camera, frames);
  stats_.select_ms += watch.lap_ms();
  stitch();
  stats_.stitch_ms += watch.lap_ms();
}

void Streamer::load(const Camera& camera) {
  motion_.stop_at(camera);
  morph_seconds_ = 0;
  stats_ = {};
  for (select(camera, kStill); (settings_.loading && !selection_.is_complete()) || !are_meshes_settled_;
       select(camera, kStill)) {
    queue_.wait();
    admit(HUGE_VAL);
  }
  stitch();
  wake_workers();
}

void Streamer::start_afresh() {
  cache_.clear();
  early_.clear();
  selection_.update({source_.world().layout, outlook_, outlook_.camera, outlook_, settings_, paint_generation_, false},
                    nullptr);
  ++plan_;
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
  if (settings.stitching != settings_.stitching) ++plan_;  // every leaf then counts as new
  settings_.upload_ms = settings.upload_ms;
  if (settings != settings_) drop_plan();
  settings_ = settings;
}

/// After a jump the picture is a blur, so getting it sharp comes before a smooth frame rate.
double Streamer::upload_budget_ms() const {
  constexpr size_t kWantedAfterJump = 48;
  constexpr double kJumpFactor = 6;
  if (is_complete()) return settings_.upload_ms * 2 / 3;
  return settings_.upload_ms * (selection_.wanted().size() + early_.size() >= kWantedAfterJump ? kJumpFactor : 1);
}

bool Streamer::admit(double milliseconds) {
  Stopwatch watch;
  // The longest step does not count: in it a driver may have waited for the last frame, which others need not again.
  double spent = 0;
  double longest = 0;
  do {
    const auto due = std::find_if(early_.begin(), early_.end(), [&](const std::unique_ptr<JobResult>& result) {
      return result->job.samples && cache_.can_place(result->job.key);
    });
    std::unique_ptr<JobResult> result = due != early_.end() ? std::move(*due) : queue_.take();
    if (due != early_.end()) early_.erase(due);
    if (!result) return true;
    stats_.build_ms += std::exchange(result->seconds, 0) * 1000;
    admit(std::move(result));
    const double lap = watch.lap_ms();
    spent += lap;
    longest = std::max(longest, lap);
  } while (spent - longest < milliseconds);
  return false;
}

void Streamer::admit(std::unique_ptr<JobResult> result) {
  if (!result->job.samples || (result->images && !cache_.can_place(result->job.key)))
    return early_.push_back(std::move(result));
  ResidentChunk* resident = result->images ? &admit_chunk(*result) : cache_.find(result->job.key);
  if (resident != nullptr && resident->samples == result->job.samples) admit_mesh(*resident, *result);
  queue_.discard(std::move(result));
}

ResidentChunk& Streamer::admit_chunk(JobResult& result) {
  const Chunk& chunk = *result.job.samples;
  ChunkImages& images = result.images.value();
  ResidentChunk& resident = cache_.place(chunk.key, chunk.bytes() + images.bytes() + result.min_heights.bytes());
  stats_.uploaded_bytes += images.bytes();
  ++stats_.arrived_chunks;
  resident.attachment = uploader_(chunk, images);
  resident.chunk = static_cast<const ChunkOutline&>(chunk);
  resident.samples = result.job.samples;
  std::swap(resident.min_heights, result.min_heights);
  resident.child_mask = result.child_mask;
  resident.paint_generation = result.paint_generation;
  resident.last_used = selection_.number();
  resident.sealed_sides = 0;
  resident.edge_normals_from = {};
  return resident;
}

void Streamer::admit_mesh(ResidentChunk& resident, JobResult& result) {
  const bool morphs = result.mesh.largest_offset > 0 && result.job.morph_from == resident.meshed_for;
  // A morph takes part of the time that the last shape lasted, so at any speed it ends before the next is due.
  const double seconds = morphs ? std::min(kMorphPerLife * (clock_ - resident.meshed_at), morph_seconds_) : 0;
  resident.morph_ends = clock_ + seconds;
  resident.morph_rate = seconds > 0 ? result.mesh.largest_offset / seconds : 0;
  resident.is_lean = !result.job.morph_from;
  resident.meshed_at = clock_;
  resident.meshed_for = result.tolerance;
  resident.has_new_edges = true;
  stats_.uploaded_bytes += result.mesh.bytes();
  resident.attachment->store_mesh(kShape, result.mesh);
  std::swap(resident.shape, result.outline);
}

void Streamer::select(const Camera& camera, int frames) {
  const Layout& layout = source_.world().layout;
  outlook_ = motion_.outlook(camera, frames);
  frames_left_ = outlook_.frames - 1;
  selection_.update({layout, outlook_, camera, motion_.ahead_of(outlook_, settings_.plan_frames), settings_,
                     paint_generation_, frames == kStill},
                    cache_.root());
  if (!selection_.is_lasting()) frames_left_ = 0;
  const MeshAim aim(layout, camera, motion_, settings_, outlook_.frames);
  jobs_.clear();
  are_meshes_fine_ = true;
  are_meshes_settled_ = motion_.is_resting() && outlook_.is_exact();
  // Meshes come first, because they are quick.
  for (ResidentChunk* resident : selection_.drawn()) ask_for_mesh(*resident, aim, true);
  for (ResidentChunk* resident : selection_.upcoming()) ask_for_mesh(*resident, aim, false);
  ask_for_chunks();
  queue_.request(jobs_, {settings_.paint, paint_generation_, aim, &stager_}, !is_complete() || motion_.is_resting());
  if (settings_.loading && selection_.number() % kSelectionsPerSweep == 0)
    cache_.drop_left_behind(camera.pose.position, selection_.number(), clock_ - morph_seconds_);
  cache_.trim(settings_.budget_bytes, selection_.number());
  queue_.discard(cache_.dropped());
  stats_.resident_chunks = cache_.chunks().size();
  stats_.resident_bytes = cache_.bytes();
  stats_.wanted_chunks = selection_.wanted().size();
  stats_.limited_by_budget = selection_.is_limited();
}

void Streamer::ask_for_chunks() {
  const std::vector<Selection::Wish>& wanted = selection_.wanted();
  std::erase_if(early_, [&](const std::unique_ptr<JobResult>& result) {
    const ChunkKey key = result->job.key;
    return std::none_of(wanted.begin(), wanted.end(), [&](const Selection::Wish& wish) { return wish.key == key; }) &&
           !(result->images && cache_.can_place(key));
  });
  if (!settings_.loading) return;
  const bool sketches = source_.surface_kinds().sketches;
  for (const Selection::Wish& wish : wanted) {
    if (std::none_of(early_.begin(), early_.end(), [&](const auto& result) { return result->job.key == wish.key; }))
      jobs_.push_back({.key = wish.key, .is_sketch = wish.is_in_passing && sketches});
  }
}

void Streamer::ask_for_mesh(ResidentChunk& resident, const MeshAim& aim, bool is_drawn) {
  if (morph_seconds_ == 0) resident.morph_rate = 0;
  const bool is_morphing = resident.morph_at(clock()) > 0;
  const MeshAim::Fit fit = aim.fit_of(resident.meshed_for, resident.chunk);
  const bool is_too_coarse = fit == MeshAim::Fit::kTooCoarse;
  // In flight a mesh keeps the vertices that its geomorph needed. A resting picture must not depend on them.
  const bool is_final = fit == MeshAim::Fit::kGood && (resident.is_lean || !motion_.is_resting());
  resident.is_meshed_for_afar = is_too_coarse && aim.is_far_from(resident.meshed_for, resident.chunk);
  if (is_drawn) {
    are_meshes_fine_ &= !is_too_coarse;
    if (fit == MeshAim::Fit::kShortLived) frames_left_ = 0;
    are_meshes_settled_ &= is_final;
  }
  const bool will_be_built = settings_.loading && is_drawn && resident.paint_generation != paint_generation_;
  if (is_final || will_be_built || (is_morphing && motion_.is_resting() && !is_too_coarse)) return;
  const bool morphs = fit != MeshAim::Fit::kGood && is_drawn && morph_seconds_ > 0 && resident.last_seen == plan_ &&
                      clock_ - resident.meshed_at >= kLeastMorphFrames * frame_seconds_ && !resident.is_meshed_for_afar;
  jobs_.push_back({resident.chunk.key, resident.samples, morphs ? std::optional(resident.meshed_for) : std::nullopt});
}

void Streamer::stitch() {
  ++plan_;
  is_plan_new_ = true;
  for (ResidentChunk* leaf : selection_.leaves()) {
    const bool is_new = std::exchange(leaf->last_tended, plan_) != plan_ - 1;
    if (std::exchange(leaf->has_new_edges, false) || is_new) SeamUpkeep::mark_around(*leaf);
  }
  const double step = glm::length(motion_.step());
  for (ResidentChunk* leaf : selection_.drawn()) {
    const bool rushes_by = step > kRushingPixels * outlook_.camera.pixel_size(leaf->distance);
    leaf->last_seen = plan_;
    leaf->seen_until = clock_ + frames_left_ * frame_seconds_;
    stats_.uploaded_bytes += seams_.mend(*leaf, settings_.stitching, !rushes_by);
  }
}

}  // namespace overland
