#pragma once

#include <functional>
#include <memory>

#include "engine/chunk/ground_mesh.h"
#include "engine/chunk/min_height_pyramid.h"
#include "engine/stream/mesh_aim.h"

/// What workers do for the streamer.
namespace overland {

struct Job {
  ChunkKey key;
  std::shared_ptr<const Chunk> samples{};  ///< if set, the chunk is in memory and only needs another mesh
  std::optional<Tolerance> morph_from{};
  bool is_sketch = false;
};

/// Lets the renderer get a new chunk ready for uploading. It is called on a worker.
using ChunkStager = std::function<void(const ChunkOutline&, ChunkImages&)>;

/// What all the jobs of one frame share.
struct JobTerms {
  PaintOptions paint{};
  int paint_generation = 0;
  MeshAim aim{};
  const ChunkStager* stager = nullptr;
};

struct JobResult {
  Job job;                            ///< its `samples` are set, unless the chunk has no ground
  std::optional<ChunkImages> images;  ///< if the chunk was built
  MinHeightPyramid min_heights;
  uint8_t child_mask = 0;
  int paint_generation = 0;
  Tolerance tolerance;
  GroundMesh mesh;  ///< with `morph_from`, it has the vertices of both shapes
  MeshOutline outline;
  double seconds = 0;
};

/// On any thread.
std::unique_ptr<JobResult> run_job(const Source& source, Job job, const JobTerms& terms);

}  // namespace overland
