#pragma once

#include <functional>

#include "engine/stream/build_queue.h"
#include "engine/stream/chunk_cache.h"
#include "engine/stream/seam_upkeep.h"
#include "engine/stream/selection.h"

namespace overland {

/// What one frame of streaming did. Times are on the calling thread, except `build_ms`.
struct StreamStats {
  size_t resident_chunks = 0;
  size_t resident_bytes = 0;
  size_t wanted_chunks = 0;
  size_t arrived_chunks = 0;
  size_t uploaded_bytes = 0;
  bool limited_by_budget = false;
  double build_ms = 0;  ///< the workers' time for what arrived
  double upload_ms = 0;
  double select_ms = 0;
  double stitch_ms = 0;
};

/// Keeps the chunks around a camera in memory, meshed and stitched. Use it from one thread, which only chooses, uploads
/// and stitches: workers build and mesh.
class Streamer {
 public:
  /// Hands a chunk's maps and props to the renderer. It may spoil them.
  using Uploader = std::function<std::unique_ptr<ChunkAttachment>(const ChunkOutline&, ChunkImages&)>;

  /// `source` must outlive the streamer.
  Streamer(const Source& source, const StreamSettings& settings, Uploader uploader, ChunkStager stager = {});

  /// One frame's work, `seconds` after the last: none while the last plan's outlook covers the camera. Never waits for
  /// a worker.
  void update(const Camera& camera, double seconds);
  /// Chooses again for the same frame, from a little to the side.
  void reselect(const Camera& camera);
  /// Has the next update plan anew.
  void drop_plan() { frames_left_ = 0; }
  /// Drops every chunk, also after an uploader has thrown.
  void start_afresh();
  /// Starts the work that an update has asked for. It is apart so that the caller can choose the moment.
  void wake_workers() { queue_.wake(); }
  /// Waits until everything that `camera` sees is there in full detail.
  void load(const Camera& camera);

  /// Counts the plans. While it stays the same, no chunk or mesh changes, and neither does what is drawn.
  [[nodiscard]] uint64_t plan_number() const { return plan_; }
  /// Whether the last update made one.
  [[nodiscard]] bool is_plan_new() const { return is_plan_new_; }
  [[nodiscard]] const Outlook& outlook() const { return outlook_; }
  /// In seconds: the time that the present frame shows, for `ResidentChunk::morph_at`.
  [[nodiscard]] double clock() const { return clock_ + frame_seconds_; }
  /// Nearest first; valid until the next update.
  [[nodiscard]] const std::vector<ResidentChunk*>& drawn() const { return selection_.drawn(); }
  [[nodiscard]] const Selection& selection() const { return selection_; }
  /// Whether all that is drawn is as fine as the settings ask.
  [[nodiscard]] bool is_complete() const { return selection_.is_complete() && are_meshes_fine_; }
  /// Whether what is drawn depends on the camera alone, not on how it got there.
  [[nodiscard]] bool is_settled() const { return selection_.is_complete() && are_meshes_settled_; }
  /// If the ground at `position` is coarse and waits for its detail: a height that is clear of it.
  [[nodiscard]] std::optional<double> height_over_stand_in(glm::dvec2 position) const;
  [[nodiscard]] const StreamStats& stats() const { return stats_; }
  [[nodiscard]] const ChunkCache& cache() const { return cache_; }
  [[nodiscard]] const BuildQueue& queue() const { return queue_; }

  [[nodiscard]] const StreamSettings& settings() const { return settings_; }
  /// After a change of `paint`, chunks keep their old look until they are built again.
  void set_settings(const StreamSettings& settings);

 private:
  [[nodiscard]] double upload_budget_ms() const;
  /// Returns whether the time was enough.
  bool admit(double milliseconds);
  void admit(std::unique_ptr<JobResult> result);
  ResidentChunk& admit_chunk(JobResult& result);
  void plan(const Camera& camera, int frames);
  void ask_for_chunks();
  void admit_mesh(ResidentChunk& resident, JobResult& result);
  void select(const Camera& camera, int frames);
  void ask_for_mesh(ResidentChunk& resident, const MeshAim& aim, bool is_drawn);
  void stitch();

  const Source& source_;
  StreamSettings settings_;
  Uploader uploader_;
  ChunkStager stager_;
  ChunkCache cache_;
  Selection selection_;
  SeamUpkeep seams_;
  Motion motion_;
  StreamStats stats_;
  std::vector<Job> jobs_;
  std::vector<std::unique_ptr<JobResult>> early_;  ///< guessed chunks that came before their parents
  Outlook outlook_;
  int frames_left_ = 0;  ///< of the plan, after the present one
  bool is_plan_new_ = false;
  bool are_meshes_fine_ = true;
  bool are_meshes_settled_ = true;
  double clock_ = 0;  ///< seconds
  double frame_seconds_ = 0;
  double morph_seconds_ = 0;  ///< the most in this frame
  uint64_t plan_ = 1;
  int paint_generation_ = 0;
  BuildQueue queue_;
};

}  // namespace overland
