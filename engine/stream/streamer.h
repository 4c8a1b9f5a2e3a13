#pragma once

#include <functional>

#include "engine/stream/build_queue.h"
#include "engine/stream/mesh_upkeep.h"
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
  double build_ms = 0;  ///< the workers' time for the chunks that arrived
  double upload_ms = 0;
  double select_ms = 0;
  double mesh_ms = 0;
};

/// Keeps the chunks around a camera in memory, meshed and stitched. Use it from one thread.
class Streamer {
 public:
  /// Hands a chunk's textures to the renderer.
  using Uploader = std::function<std::unique_ptr<ChunkAttachment>(const ChunkImages&)>;

  /// `source` must outlive the streamer.
  Streamer(const Source& source, const StreamSettings& settings, Uploader uploader = {});

  /// One frame's work. Never waits for a worker.
  void update(const Camera& camera);
  /// Waits until everything that `camera` sees is there in full detail.
  void load(const Camera& camera);

  /// Nearest first; valid until the next update.
  [[nodiscard]] const std::vector<ResidentChunk*>& drawn() const { return selection_.drawn(); }
  [[nodiscard]] bool is_complete() const { return selection_.is_complete(); }
  [[nodiscard]] bool is_settled() const { return is_complete() && are_meshes_settled_; }
  /// If the ground at `position` is a coarse chunk that waits for its children: a height that is clear of it.
  [[nodiscard]] std::optional<double> height_over_stand_in(glm::dvec2 position) const;
  [[nodiscard]] const StreamStats& stats() const { return stats_; }
  [[nodiscard]] const ChunkCache& cache() const { return cache_; }
  [[nodiscard]] const BuildQueue& queue() const { return queue_; }

  [[nodiscard]] const StreamSettings& settings() const { return settings_; }
  /// After a change of `paint`, chunks keep their old look until they are built again.
  void set_settings(const StreamSettings& settings);

 private:
  void step(const Camera& camera, Remeshing remeshing);
  void admit(size_t upload_bytes);
  void select(const Camera& camera);

  const Source& source_;
  StreamSettings settings_;
  Uploader uploader_;
  ChunkCache cache_;
  Selection selection_;
  StreamStats stats_;
  Camera last_camera_;
  bool are_meshes_settled_ = true;
  uint64_t frame_ = 0;
  int paint_generation_ = 0;
  BuildQueue queue_;
};

}  // namespace overland
