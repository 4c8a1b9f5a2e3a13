#include "engine/stream/streamer.h"

#include <atomic>
#include <map>
#include <set>

#include "tests/support/function_source.h"
#include "tests/support/testing.h"

namespace overland::testing {
namespace {

constexpr double kFrame = 1.0 / 60;

/// Keeps what a renderer would be given.
struct Recorded : ChunkAttachment {
  void store_mesh(MeshPart part, const GroundMesh& mesh) override { meshes.at(part) = mesh; }
  void store_edge_normals(Side /*side*/, std::span<const Rgba> /*texels*/) override {}

  static const GroundMesh& mesh_of(const ResidentChunk& resident, int part) {
    return dynamic_cast<const Recorded&>(*resident.attachment).meshes.at(part);
  }

  std::array<GroundMesh, kMeshParts> meshes;
};

std::unique_ptr<ChunkAttachment> record(const ChunkOutline& /*chunk*/, ChunkImages& /*images*/) {
  return std::make_unique<Recorded>();
}

/// The triangle edges that have no twin running the other way, those on the world's rim aside.
int open_edges(const Streamer& streamer, glm::ivec2 cells) {
  std::map<std::array<float, 6>, int> balance;
  const auto add = [&](const GroundMesh& mesh, const ChunkOutline& chunk, float morph) {
    const auto corner = [&](size_t i) {
      return mesh.vertices[mesh.indices[i]].position(chunk) +
             glm::vec3(0, 0, mesh.vertices[mesh.indices[i]].offset_share() * morph);
    };
    for (size_t i = 0; i < mesh.indices.size(); ++i) {
      const glm::vec3 a = corner(i);
      const glm::vec3 b = corner(i % 3 == 2 ? i - 2 : i + 1);
      const auto on_rim = [&](int axis) { return a[axis] == b[axis] && static_cast<int>(a[axis]) % cells[axis] == 0; };
      if (on_rim(0) || on_rim(1)) continue;
      ++balance[{a.x, a.y, a.z, b.x, b.y, b.z}];
      --balance[{b.x, b.y, b.z, a.x, a.y, a.z}];
    }
  };
  for (const ResidentChunk* resident : streamer.drawn()) {
    add(Recorded::mesh_of(*resident, kShape), resident->chunk, resident->morph_at(streamer.clock()));
    for (const Side side : kSides) add(Recorded::mesh_of(*resident, side), resident->chunk, 0);
  }
  return static_cast<int>(
      std::count_if(balance.begin(), balance.end(), [](const auto& edge) { return edge.second > 0; }));
}

/// Updates, and waits until the workers have started on what that asked for.
void update_unhurried(Streamer& streamer, const Camera& camera, double seconds) {
  streamer.update(camera, seconds);
  streamer.wake_workers();
  std::vector<ChunkKey> waiting{{}};
  std::vector<ChunkKey> started;
  while (!waiting.empty() && started.size() < 32) {
    std::this_thread::yield();
    streamer.queue().list(waiting, started);
  }
}

Camera looking_down(glm::dvec3 eye) { return {.pose = {eye, 0, -90}, .size = {320, 180}}; }

/// From beside the world all of it is in view, from near to far.
constexpr Camera kFromTheCorner{.pose = {{-150, -150, 10}, 45, -30}, .size = {400, 300}, .fov = 100};

}  // namespace

TEST_CASE("chunks of different levels form one watertight surface, but only when stitched") {
  const FunctionSource source = ridged_world({1500, 1100});
  Streamer streamer(source, {.error_pixels = 3, .texel_pixels = 1}, record);
  streamer.load(kFromTheCorner);
  REQUIRE(streamer.drawn().front()->chunk.key.level + 2 <= streamer.drawn().back()->chunk.key.level);
  CHECK(open_edges(streamer, {1500, 1100}) == 0);

  streamer.set_settings({.error_pixels = 3, .texel_pixels = 1, .stitching = false});
  streamer.load(kFromTheCorner);
  CHECK(open_edges(streamer, {1500, 1100}) > 0);
}

TEST_CASE("the surface stays watertight while chunks split, merge and morph in whatever order they arrive") {
  const FunctionSource source = ridged_world({500, 400});
  Camera camera = kFromTheCorner;
  Streamer streamer(source, {.error_pixels = 8, .texel_pixels = 1, .morph_seconds = 0.1}, record);
  streamer.load(camera);
  std::set<size_t> chunk_counts;
  bool has_morphed = false;
  for (int frame = 0; frame < 60 || !streamer.is_settled(); ++frame) {
    if (frame < 60) camera.pose.position += glm::dvec3(-1, -1, 0.5) * (frame < 35 ? 40.0 : -50.0);
    update_unhurried(streamer, camera, kFrame);
    REQUIRE(open_edges(streamer, {500, 400}) == 0);
    chunk_counts.insert(streamer.drawn().size());
    for (const ResidentChunk* resident : streamer.drawn()) has_morphed |= resident->morph_at(streamer.clock()) > 0;
  }
  CHECK(chunk_counts.size() > 2);
  CHECK(has_morphed);
}

TEST_CASE("a morph lasts its time at any frame rate") {
  const FunctionSource source = ridged_world({128, 128});
  for (const int rate : {50, 200}) {
    Camera camera = kFromTheCorner;
    Streamer streamer(source, {.error_pixels = 3, .morph_seconds = 0.205}, record);
    streamer.load(camera);
    streamer.update(camera, 1);
    camera.pose.position.x -= 60;
    int frames = 0;
    do {
      update_unhurried(streamer, camera, 1.0 / rate);
      frames += streamer.drawn().front()->morph_at(streamer.clock()) > 0 ? 1 : 0;
    } while (!streamer.is_settled());
    CHECK(std::abs(frames - rate / 5) <= 1);
  }
}

TEST_CASE("a mesh that is said to fit is fine enough all over its chunk, and is kept for many frames") {
  const Layout layout{.spacing = 4, .cells = {4096, 4096}};
  const StreamSettings settings{.mesh_slack = 0.25};
  const ChunkOutline chunk{
      .key = {}, .grid = {}, .cells = {}, .bounds = {{0, 0, 0}, {512, 512, 80}}, .visible_bounds = {}};
  Random random(5);
  for (int flight = 0; flight < 50; ++flight) {
    Camera camera{.pose = {{random.between(-900, 1400), random.between(-900, 1400), random.between(0, 400)}}};
    const glm::dvec3 step(random.between(-4, 4), random.between(-4, 4), random.between(-1, 1));
    Motion motion;
    Tolerance mesh = MeshAim(layout, camera, motion, settings).tolerance_for(chunk);
    int meshes = 0;
    for (int frame = 0; frame < 200; ++frame) {
      camera.pose.position += step;
      motion.follow(camera, kFrame);
      const MeshAim aim(layout, camera, motion, settings);
      const MeshAim::Fit fit = aim.fit_of(mesh, chunk);
      const glm::dvec2 at(random.between(0, 512), random.between(0, 512));
      const double allowed = settings.error_pixels * camera.pixel_size(camera.distance_to({{at, 0}, {at, 80}}));
      if (fit != MeshAim::Fit::kTooCoarse) REQUIRE(mesh.at(chunk.bounds, at) <= 1.05 * allowed);
      if (fit == MeshAim::Fit::kGood) continue;
      mesh = aim.tolerance_for(chunk);
      ++meshes;
    }
    CHECK(meshes <= 25);
  }
}

TEST_CASE("the cache keeps to its budget across a whole world, and uploads are spread over frames") {
  const FunctionSource source = ridged_world({20'000, 2000});
  const StreamSettings settings{.budget_bytes = size_t{12} << 20, .upload_ms = 0};
  Streamer streamer(source, settings, record);
  for (int frame = 0; frame < 200; ++frame) {
    const Camera camera = looking_down({400.0 * frame, 4000, 100});
    streamer.update(camera, kFrame);
    streamer.wake_workers();
    REQUIRE(streamer.stats().arrived_chunks <= 1);
    if (frame % 10 == 0) streamer.load(camera);
    REQUIRE(streamer.stats().resident_bytes <= settings.budget_bytes);
  }
  CHECK(streamer.stats().resident_bytes > settings.budget_bytes / 2);
}

TEST_CASE("a budget that is too small costs detail, not ground") {
  const FunctionSource source = ridged_world();
  Streamer streamer(source, {.budget_bytes = 1}, record);
  streamer.load(looking_down({6000, 4000, 100}));
  CHECK(streamer.drawn().size() == 1);
  CHECK(streamer.stats().limited_by_budget);
}

TEST_CASE("the most urgent chunk is built first, and work that is no longer wanted never") {
  std::atomic<bool> started = false;
  std::atomic<bool> released = false;
  const FunctionSource source({.cells = {1024, 1024}}, 0, 1, [&](glm::ivec2) {
    started = true;
    while (!released) std::this_thread::yield();
    return 0.0F;
  });
  BuildQueue queue(source, 1);
  queue.request(std::array{Job{{0, 0, 0}}, Job{{0, 1, 0}}, Job{{0, 2, 0}}}, {}, true);
  queue.wake();
  while (!started) std::this_thread::yield();
  queue.request(std::array{Job{{0, 5, 0}}, Job{{0, 0, 0}}, Job{{0, 4, 0}}}, {}, true);
  released = true;
  std::vector<int> built;
  for (queue.wait(); const auto result = queue.take(); queue.wait()) built.push_back(result->job.key.x);
  CHECK(built == std::vector{0, 5, 4});
}

TEST_CASE("an error on a worker reaches the caller") {
  const FunctionSource source({.cells = {8, 8}}, 0, 1, [](glm::ivec2) -> float { throw InputError("a.bin", "broke"); });
  Streamer streamer(source, {}, record);
  CHECK(error_of([&] { streamer.load(looking_down({4, 4, 9})); }) == "a.bin: broke");
}

TEST_CASE("what is drawn depends on the camera alone, not on the way there") {
  const FunctionSource source = ridged_world();
  const auto drawn_after = [&](std::initializer_list<glm::dvec3> eyes) {
    Streamer streamer(source, {}, record);
    for (const glm::dvec3 eye : eyes) streamer.load({.pose = {eye, 30, -20}, .size = {320, 180}});
    std::vector<glm::vec3> vertices;
    for (const ResidentChunk* resident : streamer.drawn()) {
      for (const GroundVertex& vertex : Recorded::mesh_of(*resident, kShape).vertices)
        vertices.push_back(vertex.position(resident->chunk));
    }
    return vertices;
  };
  CHECK((drawn_after({{3000, 3000, 20}}) == drawn_after({{9000, 100, 900}, {3010, 3004, 20}, {3000, 3000, 20}})));
}

}  // namespace overland::testing
