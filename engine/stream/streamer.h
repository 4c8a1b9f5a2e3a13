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
  Streamer(const Source& source, const StreamSettings& settings, Uploader uploader);

  /// One frame's work, `seconds` after the last. Never waits for a worker.
  void update(const Camera& camera, double seconds);
  /// Chooses again for the same frame, from a little to the side.
  void reselect(const Camera& camera);
  /// Starts the work that an update has asked for. It is apart so that the caller can choose the moment.
  void wake_workers() { queue_.wake(); }
  /// Waits until everything that `camera` sees is there in full detail.
  void load(const Camera& camera);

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
  void admit(double milliseconds);
  ResidentChunk* admit_chunk(JobResult& result);
  void admit_mesh(ResidentChunk& resident, JobResult& result);
  void select(const Camera& camera);
  void ask_for_mesh(ResidentChunk& resident, const MeshAim& aim, bool is_drawn);
  void advance_morph(ResidentChunk& resident) const;
  void stitch();

  const Source& source_;
  StreamSettings settings_;
  Uploader uploader_;
  ChunkCache cache_;
  Selection selection_;
  SeamUpkeep seams_;
  Motion motion_;
  StreamStats stats_;
  std::vector<Job> jobs_;
  bool are_meshes_fine_ = true;
  bool are_meshes_settled_ = true;
  double clock_ = 0;  ///< seconds
  double frame_seconds_ = 0;
  double morph_seconds_ = 0;  ///< the most in this frame
  uint64_t frame_ = 1;
  int paint_generation_ = 0;
  BuildQueue queue_;
};

}  // namespace overland
