#include "formats/tes/navmesh.h"

#include <algorithm>

#include "formats/tes/records.h"

namespace overland::tes {
namespace {

constexpr size_t kNavmeshVertexBytes = 12;
constexpr size_t kNavmeshTriangleBytes = 16;
constexpr size_t kFallout4TriangleBytes = 21;
constexpr uint32_t kFallout4NavmeshVersion = 15;

void read_navmesh_vertices(ByteReader& data, uint64_t count, Navmesh& mesh) {
  mesh.vertices.resize(data.expect(count, kNavmeshVertexBytes, "vertices"));
  for (std::array<float, 3>& vertex : mesh.vertices) {
    for (float& coordinate : vertex) coordinate = data.finite_f32("a navmesh's vertex");
  }
}

void read_navmesh_triangles(ByteReader& data, uint64_t count, size_t bytes_each, Navmesh& mesh) {
  mesh.triangles.resize(data.expect(count, bytes_each, "triangles"));
  for (std::array<uint16_t, 3>& triangle : mesh.triangles) {
    ByteReader stored = data.slice(bytes_each);
    for (uint16_t& corner : triangle) corner = stored.u16();
  }
}

}  // namespace

Navmesh decode_navmesh(ByteSpan body, std::string_view file) {
  Navmesh mesh;
  Subrecords fields(body, file, false);
  while (std::optional<Subrecord> field = fields.next()) {
    ByteReader& data = field->data;
    if (field->type == "NVVX") read_navmesh_vertices(data, data.size() / kNavmeshVertexBytes, mesh);
    if (field->type == "NVTR")
      read_navmesh_triangles(data, data.size() / kNavmeshTriangleBytes, kNavmeshTriangleBytes, mesh);
    if (field->type != "NVNM") continue;
    const size_t bytes_each = data.u32() >= kFallout4NavmeshVersion ? kFallout4TriangleBytes : kNavmeshTriangleBytes;
    data.skip(12);  // a constant, its worldspace and its cell
    read_navmesh_vertices(data, data.u32(), mesh);
    read_navmesh_triangles(data, data.u32(), bytes_each, mesh);
  }
  for (const std::array<uint16_t, 3>& triangle : mesh.triangles) {
    if (*std::max_element(triangle.begin(), triangle.end()) >= mesh.vertices.size())
      ByteReader(body, file).fail("a navmesh has a triangle of vertices that it lacks");
  }
  return mesh;
}

}  // namespace overland::tes
