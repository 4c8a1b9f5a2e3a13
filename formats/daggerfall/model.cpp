#include "formats/daggerfall/model.h"

#include <cmath>

#include <fmt/core.h>

#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland::daggerfall {
namespace {

constexpr size_t kPointBytes = 12;
constexpr size_t kLeastFaceBytes = 8;
constexpr float kStepsPerUnit = 256;
constexpr float kStepsPerTexel = 16;
constexpr uint32_t kFirstUnfoldedId = 905;

/// Daggerfall Unity's repair of the wild coordinates in some buildings.
int folded(int stored) {
  constexpr int kPeriod = 8192;
  if (std::abs(stored) < 14'336 && stored != -7168) return stored;
  return stored - kPeriod * static_cast<int>(std::floor((stored + 4096.0) / kPeriod));
}

/// Of the ways from `origin` to `a` and to `b`.
double dot(const Point& origin, const Point& a, const Point& b) {
  double sum = 0;
  for (size_t i = 0; i < origin.size(); ++i) sum += (double{a[i]} - origin[i]) * (double{b[i]} - origin[i]);
  return sum;
}

/// Only the first three corners have coordinates that can be trusted. The others get theirs by least squares.
void extend_texels(std::vector<FaceCorner>& corners) {
  const Point& p0 = corners[0].position;
  const Point& p1 = corners[1].position;
  const Point& p2 = corners[2].position;
  const double aa = dot(p0, p1, p1);
  const double ab = dot(p0, p1, p2);
  const double bb = dot(p0, p2, p2);
  const double determinant = aa * bb - ab * ab;
  const bool is_in_line = determinant <= 1e-9 * aa * bb;
  for (size_t k = 3; k < corners.size(); ++k) {
    const double pa = dot(p0, corners[k].position, p1);
    const double pb = dot(p0, corners[k].position, p2);
    const double a = is_in_line ? pa / std::max(aa, 1e-9) : (pa * bb - pb * ab) / determinant;
    const double b = is_in_line ? 0 : (pb * aa - pa * ab) / determinant;
    for (size_t axis = 0; axis < 2; ++axis) {
      const double first = corners[0].texel[axis];
      corners[k].texel[axis] =
          static_cast<float>(first + a * (corners[1].texel[axis] - first) + b * (corners[2].texel[axis] - first));
    }
  }
}

std::vector<Point> read_points(ByteReader reader, uint32_t count) {
  std::vector<Point> points(reader.expect(count, kPointBytes, "points"));
  for (Point& point : points) {
    const auto next = [&] { return static_cast<float>(reader.i32()) / kStepsPerUnit; };
    const std::array stored{next(), next(), next()};
    point = {stored[0], stored[2], -stored[1]};
    if (std::max({std::abs(point[0]), std::abs(point[1]), std::abs(point[2])}) > limits::kDaggerfallModelReach)
      reader.fail("a point lies far outside any block");
  }
  return points;
}

Face read_face(ByteReader& reader, const std::vector<Point>& points, uint32_t reference_step, bool folds) {
  Face face{.picture = {}, .corners = std::vector<FaceCorner>(reader.u8())};
  reader.skip(1);
  face.picture = PictureId::unpack(reader.u16());
  reader.skip(4);
  std::array<float, 2> texel{};
  for (FaceCorner& corner : face.corners) {
    const uint32_t reference = reader.u32();
    if (reference % reference_step != 0 || reference / reference_step >= points.size())
      reader.fail("a face names a point that is not there");
    for (float& sum : texel) sum += static_cast<float>(folds ? folded(reader.i16()) : reader.i16()) / kStepsPerTexel;
    corner = {points[reference / reference_step], texel};
  }
  if (face.corners.size() > 3) extend_texels(face.corners);
  return face;
}

}  // namespace

std::vector<Face> decode_model(ByteSpan record, uint32_t id, std::string_view file) {
  ByteReader head(record, file);
  const std::string_view version = head.chars(4);
  if (version != "v2.5" && version != "v2.6" && version != "v2.7")
    head.fail(fmt::format("has version \"{}\"; v2.5 to v2.7 are known", to_utf8(version)));
  const uint32_t point_count = head.u32();
  const uint32_t face_count = head.u32();
  if (record.size() > limits::kDaggerfallModelBytes)
    head.fail("has more than " + grouped(limits::kDaggerfallModelBytes) + " bytes");
  const std::vector<Point> points = read_points(head.at(head.at(48).u32()), point_count);
  ByteReader reader = head.at(head.at(60).u32());
  std::vector<Face> faces;
  for (size_t left = reader.expect(face_count, kLeastFaceBytes, "faces"); left > 0; --left) {
    Face face = read_face(reader, points, version == "v2.5" ? 4 : kPointBytes, id < kFirstUnfoldedId);
    if (face.corners.size() >= 3) faces.push_back(std::move(face));
  }
  if (faces.empty()) head.fail("has no faces");
  return faces;
}

}  // namespace overland::daggerfall
