#include "engine/sources/daggerfall/towns/town_models.h"

#include <glm/geometric.hpp>

#include "engine/art/far_shape.h"
#include "engine/art/lamps.h"
#include "engine/kit/noise.h"
#include "engine/sources/daggerfall/towns/building_styles.h"

namespace overland::daggerfall {
namespace {

glm::vec3 in_metres(const Point& point) { return glm::vec3(point[0], point[1], point[2]) * kMetresPerUnit; }

/// Adds a face's corners, and its triangles to `part`. Corners in the middle of an edge give empty ones, which are left
/// out.
void add_face(const Face& face, glm::vec2 texels, ModelMesh& mesh, ModelPart& part) {
  constexpr float kLeastArea = 1e-7F;
  const auto first = static_cast<uint32_t>(mesh.vertices.size());
  const auto corner = [&](size_t k) { return in_metres(face.corners[k].position); };
  glm::vec3 area(0);
  for (uint32_t k = 2; k < face.corners.size(); ++k) {
    const glm::vec3 across = glm::cross(corner(k - 1) - corner(0), corner(k) - corner(0));
    if (glm::length(across) < kLeastArea) continue;
    area += across;
    part.indices.insert(part.indices.end(), {first, first + k - 1, first + k});
  }
  const glm::vec3 normal = glm::length(area) > 0 ? glm::normalize(area) : glm::vec3(0, 0, 1);
  for (const auto& [position, texel] : face.corners)
    mesh.vertices.push_back({in_metres(position), normal, glm::vec2(texel[0], texel[1]) / texels});
}

/// For a face whose picture is missing.
Rgba likely_colour(uint32_t id, const Style& style, glm::vec3 normal) {
  constexpr Rgba kHedgeColour = rgb(0x3C5428);
  if (is_hedge(id)) return kHedgeColour;
  if (id >= kWallTowerModel && id <= kShutGateModel) return style.stone;
  const uint32_t hashed = hash(static_cast<int>(id), 0, 0);
  return normal.z > 0.3F ? style.roofs.at(hashed % 3) : style.plasters.at(hashed / 3 % 3);
}

ModelMesh upright_picture(const TownPicture& picture, uint8_t glow) {
  const glm::vec2 size = picture.world_size * kMetresPerUnit;
  const glm::vec3 lit_from = glm::normalize(glm::vec3(0.4F, 0, 1));  // so that turning hardly changes its light
  ModelMesh mesh;
  for (const glm::vec2 uv : {glm::vec2(0, 1), {1, 1}, {1, 0}, {0, 0}})
    mesh.vertices.push_back({{0, (uv.x - 0.5F) * size.x, (1 - uv.y) * size.y}, lit_from, uv, rgb(0xFFFFFF), 0, glow});
  mesh.parts.push_back({.indices = {0, 1, 2, 0, 2, 3},
                        .picture = picture.image,
                        .blend = ModelPart::Blend::kCutOut,
                        .is_two_sided = true,
                        .repeats = false});
  return mesh;
}

}  // namespace

TownModels::Material TownModels::material_for(PictureId named, GroundSet style) const {
  const TownPicture own = pictures_.for_face(named);
  const TownPicture swapped = pictures_.for_face(swapped_picture(named, style, season_));
  if (!own.is_there && !swapped.is_there) {
    warnings_.add(landscape_.models_file +
                  ": its models name pictures that no TEXTURE file has; those faces get plain colours");
    return {};
  }
  return {swapped.is_there ? swapped : own, (own.is_there ? own : swapped).texels};
}

ObjectModel TownModels::model(uint32_t id, GroundSet style) const {
  std::map<int, std::vector<Face>> by_picture;
  for (Face& face : decode_model(landscape_.models.at(id).record, id, landscape_.models_file))
    by_picture[face.picture.packed()].push_back(std::move(face));
  ModelMesh mesh;
  for (const auto& [packed, faces] : by_picture) {
    const auto [picture, texels] = material_for(faces[0].picture, style);
    ModelPart part{.indices = {}, .picture = picture.image, .has_glass = true};
    const size_t first = mesh.vertices.size();
    for (const Face& face : faces) add_face(face, texels, mesh, part);
    for (ModelVertex& vertex : std::span(mesh.vertices).subspan(first)) {
      if (!picture.image)
        vertex.colour = picture.is_there ? picture.colour : likely_colour(id, kStyles.at(style), vertex.normal);
    }
    mesh.parts.push_back(std::move(part));
  }
  return {.meshes = {mesh, mesh, far_shape(mesh)}};
}

ObjectModel TownModels::flat(PictureId picture) const {
  const bool is_lamp = picture.archive == kLightArchive;
  const TownPicture stored = pictures_.for_flat(picture);
  if (!stored.image && !is_lamp) return {};
  ObjectModel model = stored.image ? ObjectModel{{upright_picture(stored, is_lamp ? 255 : 0)}} : lamp_post();
  model.faces_viewer = true;
  if (is_lamp) {
    model.lamp_reach = kLampReachMetres;
    add_halo(model);
  }
  model.meshes.resize(3, ModelMesh(model.meshes.back()));
  return model;
}

std::optional<Rgba> TownModels::roof_colour(GroundSet style) const {
  constexpr PictureId kRoof{69, 0};
  const TownPicture picture = pictures_.for_face(swapped_picture(kRoof, style, season_));
  return picture.is_there ? std::optional(picture.colour) : std::nullopt;
}

}  // namespace overland::daggerfall
