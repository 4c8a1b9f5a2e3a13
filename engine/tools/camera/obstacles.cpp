#include "engine/tools/camera/obstacles.h"

#include <glm/geometric.hpp>

#include "engine/chunk/build_chunk.h"
#include "engine/terrain/queries.h"

namespace overland {
namespace {

constexpr double kWalkerRadiusMetres = 0.5;
constexpr std::array<double, 2> kCutMetres{0.9, 1.7};
constexpr double kLargestObjectMetres = 80;  ///< from its origin
constexpr size_t kMostSquares = 16;

using Triangle = std::array<glm::dvec3, 3>;

/// The line in which a triangle passes through the height `z`.
std::optional<std::array<glm::dvec2, 2>> cut(const Triangle& corners, double z) {
  std::array<glm::dvec2, 2> ends{};
  size_t found = 0;
  for (size_t k = 0; k < corners.size(); ++k) {
    const glm::dvec3 a = corners.at(k);
    const glm::dvec3 b = corners.at((k + 1) % corners.size());
    if ((a.z < z) != (b.z < z)) ends.at(found++) = glm::mix(a, b, (z - a.z) / (b.z - a.z));
  }
  return found == 2 ? std::optional(ends) : std::nullopt;
}

double turn(glm::dvec2 a, glm::dvec2 b, glm::dvec2 c) { return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x); }

template <typename Visit>
void for_each_solid_triangle(const ModelMesh& mesh, const PlacedObject& object, const Visit& visit) {
  for (const ModelPart& part : mesh.parts) {
    for (size_t i = 0; part.blend <= ModelPart::Blend::kCutOut && i + 2 < part.indices.size(); i += 3) {
      const auto corner = [&](size_t k) {
        return object.position + glm::dvec3(object.placed(mesh.vertices.at(part.indices[i + k]).position));
      };
      visit(Triangle{corner(0), corner(1), corner(2)});
    }
  }
}

}  // namespace

Obstacles::Obstacles(const Source& source)
    : source_(&source), radius_(kWalkerRadiusMetres / source.world().metres_per_unit) {}

void Obstacles::add_crown(glm::dvec2 foot, glm::dvec2 size, Square& square) const {
  constexpr double kRoomPerWidth = 0.9;
  if (size.y * source_->world().metres_per_unit > kCutMetres[1])
    square.crowns.emplace_back(foot, kRoomPerWidth * size.x);
}

void Obstacles::add_buildings(ChunkKey key, Square& square) const {
  const Layout& layout = source_->world().layout;
  const Surface surface = surface_of(*source_, key);
  for (const Plant& plant : surface.plants) add_crown(layout.to_world(glm::vec2(plant.root)), plant.size, square);
  for (const Building& building : surface.buildings) {
    const glm::dvec2 low = layout.to_world(glm::vec2(building.south_west));
    const glm::dvec2 high = low + glm::dvec2(building.cells) * layout.spacing;
    const std::array<glm::dvec2, 5> corners{low, {high.x, low.y}, high, {low.x, high.y}, low};
    for (size_t k = 0; k < 4; ++k) square.walls.push_back({corners.at(k), corners.at(k + 1)});
    square.roofs.insert(square.roofs.end(), {{low, corners[1], high}, {low, high, corners[3]}});
  }
}

void Obstacles::add_objects(const Rect& area, Square& square) const {
  const double metre = 1 / source_->world().metres_per_unit;
  const ObjectSet& objects = *source_->objects();
  const double reach = kLargestObjectMetres * metre;
  for (const PlacedObject& object : objects.objects_in({area.min - reach, area.max + reach}, 0)) {
    if (object.model == PlacedObject::kNoModel) continue;
    const std::shared_ptr<const ObjectModel> model = objects.model(object.model);
    if (model->meshes.empty()) continue;
    if (model->faces_viewer) {
      glm::vec3 size(0);
      for (const ModelVertex& vertex : model->meshes[0].vertices)
        size = glm::max(size, glm::abs(object.placed(vertex.position)));
      add_crown(object.position, {2 * std::max(size.x, size.y), size.z}, square);
      continue;
    }
    const double ground = height_at(*source_, object.position).value_or(object.position.z);
    for_each_solid_triangle(model->meshes[0], object, [&](const Triangle& corners) {
      for (const double metres : kCutMetres) {
        if (const std::optional<Wall> wall = cut(corners, ground + metres * metre)) square.walls.push_back(*wall);
      }
      if (std::max({corners[0].z, corners[1].z, corners[2].z}) > ground + kCutMetres[0] * metre &&
          turn(corners[0], corners[1], corners[2]) > 0)
        square.roofs.push_back({corners[0], corners[1], corners[2]});
    });
  }
}

const Obstacles::Square& Obstacles::square_at(glm::dvec2 position) {
  const Layout& layout = source_->world().layout;
  const glm::ivec2 at = layout.cell_at(position) / layout.span(0);
  if (const auto found = squares_.find({at.x, at.y}); found != squares_.end()) return found->second;
  if (squares_.size() >= kMostSquares) squares_.clear();
  Square& square = squares_[{at.x, at.y}];
  const ChunkKey key{0, at.x, at.y};
  const CellRect cells = layout.cells_of(key);
  try {
    if (chunk_exists(*source_, key)) add_buildings(key, square);
    if (source_->objects() != nullptr) add_objects({layout.to_world(cells.min), layout.to_world(cells.max)}, square);
  } catch (const InputError&) {
    square = {};  // whoever draws the world reports that
  }
  return square;
}

glm::dvec2 Obstacles::pushed_clear(glm::dvec2 position) {
  for (const auto& [a, b] : square_at(position).walls) {
    if (std::min(a.x, b.x) > position.x + radius_ || std::max(a.x, b.x) < position.x - radius_) continue;
    const double share = glm::dot(position - a, b - a) / std::max(glm::dot(b - a, b - a), 1e-18);
    const glm::dvec2 away = position - glm::mix(a, b, std::clamp(share, 0.0, 1.0));
    const double distance = glm::length(away);
    if (distance > 0 && distance < radius_) position += away * (radius_ / distance - 1);
  }
  return position;
}

glm::dvec2 Obstacles::walk(glm::dvec2 from, glm::dvec2 to) {
  constexpr double kStepPerRadius = 0.4;  // no step is long enough to get the walker's middle past a wall
  constexpr double kMostSteps = 200;
  const glm::dvec2 way = to - from;
  const double steps = std::ceil(glm::length(way) / (kStepPerRadius * radius_));
  for (int step = 0; step < std::min(steps, kMostSteps); ++step) {
    const glm::dvec2 next = pushed_clear(from + way / steps);
    // In a narrow corner one wall pushes into the other.
    if (glm::distance(next, pushed_clear(next)) > 0.1 * radius_) break;
    from = next;
  }
  return from;
}

glm::dvec2 Obstacles::open_spot_near(glm::dvec2 position, bool shuns_trees) {
  const int tries = shuns_trees ? 300 : 3000;
  constexpr double kGoldenAngle = 2.399963;
  for (int i = 0; i < tries; ++i) {
    const glm::dvec2 spot =
        position + glm::dvec2(std::cos(kGoldenAngle * i), std::sin(kGoldenAngle * i)) * (3 * radius_ * std::sqrt(i));
    const std::vector<glm::dvec3>& crowns = square_at(spot).crowns;
    const auto shades = [&](glm::dvec3 crown) { return glm::distance(glm::dvec2(crown), spot) < crown.z; };
    if (shuns_trees && std::any_of(crowns.begin(), crowns.end(), shades)) continue;
    const auto covers = [&](const Roof& roof) {
      return turn(roof[0], roof[1], spot) >= 0 && turn(roof[1], roof[2], spot) >= 0 &&
             turn(roof[2], roof[0], spot) >= 0;
    };
    const std::vector<Roof>& roofs = square_at(spot).roofs;
    if (std::none_of(roofs.begin(), roofs.end(), covers) && pushed_clear(spot) == spot) return spot;
  }
  return shuns_trees ? open_spot_near(position, false) : position;
}

}  // namespace overland
