#include "engine/stream/jobs.h"

#include "engine/platform/process.h"
#include "engine/stream/resident_chunk.h"
#include "engine/terrain/source.h"

namespace overland {
namespace {

uint8_t child_mask(const Source& source, ChunkKey key) {
  uint8_t mask = 0;
  for (int quarter = 0; quarter < 4 && key.level > 0; ++quarter) {
    if (chunk_exists(source, key.child(quarter))) mask |= static_cast<uint8_t>(1 << quarter);
  }
  return mask;
}

}  // namespace

std::unique_ptr<JobResult> run_job(const Source& source, Job job, const JobTerms& terms) {
  const double start = platform::thread_cpu_seconds();
  auto result = std::make_unique<JobResult>();
  if (!job.samples && job.key != source.world().layout.root() && !chunk_exists(source, job.key)) {
    result->job = std::move(job);  // a wrong guess
    return result;
  }
  if (!job.samples) {
    BuiltChunk built =
        job.is_sketch ? sketch_chunk(source, job.key, terms.paint) : build_chunk(source, job.key, terms.paint);
    if (terms.stager != nullptr && *terms.stager) (*terms.stager)(built.chunk, built.images);
    job.samples = std::make_shared<const Chunk>(std::move(built.chunk));
    result->images = std::move(built.images);
    result->min_heights = MinHeightPyramid(job.samples->heights);
    result->child_mask = child_mask(source, job.key);
    result->paint_generation = job.is_sketch ? kSketchGeneration : terms.paint_generation;
  }
  const Chunk& chunk = *job.samples;
  const Layout& layout = source.world().layout;
  Triangulation triangulation;
  result->tolerance = terms.aim.tolerance_for(chunk);
  if (job.morph_from) {
    triangulate_morph(chunk, layout, *job.morph_from, result->tolerance, triangulation);
  } else {
    triangulate(chunk, layout, result->tolerance, triangulation);
  }
  result->outline = outline_of(triangulation, chunk, terms.aim.cluster_triangles());
  result->mesh = pack_shape(std::move(triangulation.mesh), chunk);
  result->job = std::move(job);
  result->seconds = platform::thread_cpu_seconds() - start;
  return result;
}

}  // namespace overland
