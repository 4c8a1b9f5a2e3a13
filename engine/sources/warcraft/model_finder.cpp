#include "engine/sources/warcraft/model_finder.h"

#include <glm/geometric.hpp>

#include "engine/art/named_looks.h"
#include "engine/kit/noise.h"
#include "engine/support/colour.h"
#include "engine/support/image_filters.h"
#include "formats/text/text.h"

namespace overland::warcraft {
namespace {

using Blend = ModelPart::Blend;
using Filter = MdxLayer::Filter;

constexpr int kLargestPictureSide = 256;
constexpr uint32_t kFirstTreeTexture = 31;

/// Empty for the owner's colour.
std::string path_of(const MdxTexture& texture, const ObjectType& type) {
  if (texture.replaceable_id == 0) return stem_of(texture.path);
  if (texture.replaceable_id <= MdxTexture::kTeamGlow) return {};
  if (!type.texture.empty()) return type.texture;
  return texture.replaceable_id < kFirstTreeTexture ? "ReplaceableTextures/Cliff/Cliff0"
                                                    : "ReplaceableTextures/LordaeronTree/LordaeronSummerTree";
}

Rgba plausible_colour(const std::string& texture, const ObjectType& type) {
  constexpr std::array<std::pair<std::string_view, uint32_t>, 14> kWords{{
      {"snow", 0xC8D4DC},
      {"tree", 0x3A6430},
      {"plant", 0x487434},
      {"bush", 0x3C6C2C},
      {"leaf", 0x3C6C2C},
      {"thorn", 0x487434},
      {"wood", 0x7A5636},
      {"crate", 0x8A6640},
      {"roof", 0x8C4C38},
      {"gold", 0xB89840},
      {"metal", 0x6C7078},
      {"wall", 0x8C887C},
      {"castle", 0x8C887C},
      {"cliff", 0x786C58},
  }};
  for (const std::string& path : {texture, type.model}) {
    const std::string name = lower_case(path.substr(path.rfind('/') + 1));
    for (const auto& [word, colour] : kWords) {
      if (name.find(word) != std::string::npos) return rgb(colour);
    }
    if (const std::optional<Look> look = look_for_name(name)) return look->colour;
  }
  return to_rgba(glm::mix(to_vec3(rgb(0x8C8474)), to_vec3(distinct_colour(stable_hash(texture) % 64)), 0.08F));
}

/// Stands in for a picture of foliage, without which its cards would be solid boards.
std::shared_ptr<const Image> ragged_picture() {
  static const auto kPicture = [] {
    constexpr int kSide = 32;
    auto picture = std::make_shared<Image>(kSide, kSide);
    for (int i = 0; i < kSide * kSide; ++i) {
      const glm::ivec2 at(i % kSide, i / kSide);
      const float from_middle = glm::length(glm::vec2(at) / (kSide - 1.0F) * 2.0F - 1.0F);
      const float chance = hash_unit(at.x / 2, at.y / 2, 1);
      picture->values()[i] = to_rgba(glm::vec3(255 - 70 * chance), chance < 1.35F - from_middle ? 255 : 0);
    }
    return picture;
  }();
  return kPicture;
}

void add_layer(const MdxGeoset& geoset, ModelVertex look, ModelPart part, ModelMesh& mesh) {
  const auto first = static_cast<uint32_t>(mesh.vertices.size());
  for (size_t i = 0; i < geoset.positions.size(); ++i) {
    look.position = {geoset.positions[i][0], geoset.positions[i][1], geoset.positions[i][2]};
    const glm::vec3 normal(geoset.normals[i][0], geoset.normals[i][1], geoset.normals[i][2]);
    look.normal = glm::length(normal) > 1e-6F ? glm::normalize(normal) : glm::vec3(0, 0, 1);
    look.uv = {geoset.uvs[i][0], geoset.uvs[i][1]};
    mesh.vertices.push_back(look);
  }
  const auto material = [](const ModelPart& each) {
    return std::tie(each.picture, each.blend, each.is_two_sided, each.repeats);
  };
  if (mesh.parts.empty() || material(mesh.parts.back()) != material(part)) mesh.parts.push_back(std::move(part));
  for (const uint16_t index : geoset.indices) mesh.parts.back().indices.push_back(first + index);
}

}  // namespace

std::optional<GameFiles::File> ModelFinder::find_file(const ModelRecipe& recipe) const {
  const ObjectType& type = *recipe.type;
  if (type.model.empty()) return std::nullopt;
  std::vector<std::string> names{type.model + ".mdx"};
  if (type.variations > 1) names.insert(names.begin(), type.model + std::to_string(recipe.variation) + ".mdx");
  names.push_back(type.model + "0.mdx");
  const std::lock_guard lock(mutex_);
  return map_.game_files->find(names, map_.terrain.tileset);
}

std::optional<Mdx> ModelFinder::decode(const std::optional<GameFiles::File>& file) const {
  try {
    if (file) return decode_mdx(file->bytes, file->name);
  } catch (const InputError& error) {
    log_.add(error.what());
  }
  return std::nullopt;
}

std::shared_ptr<const Image> ModelFinder::picture(const std::string& path) const {
  const std::lock_guard lock(mutex_);
  std::weak_ptr<const Image>& kept = pictures_[lower_case(path)];
  if (std::shared_ptr<const Image> known = kept.lock()) return known;
  std::optional<Image> found = map_.game_files->picture(path, map_.terrain.tileset);
  if (!found) return nullptr;
  while (std::max(found->width(), found->height()) > kLargestPictureSide) *found = halved(*found);
  auto shared = std::make_shared<const Image>(std::move(*found));
  kept = shared;
  return shared;
}

void ModelFinder::add_geoset(const Mdx& mdx, const MdxGeoset& geoset, const ObjectType& type, bool has_pictures,
                             ModelMesh& mesh) const {
  constexpr std::array kBlends{Blend::kOpaque, Blend::kCutOut, Blend::kBlended, Blend::kAdded, Blend::kAdded};
  const glm::vec3 tint(geoset.colour[0], geoset.colour[1], geoset.colour[2]);
  const size_t first = mesh.vertices.size();
  for (const MdxLayer& layer : geoset.layers) {
    const MdxTexture texture = layer.texture >= 0 ? mdx.textures[layer.texture] : MdxTexture();
    if (layer.alpha == 0 || layer.filter >= Filter::kMultiplied || texture.replaceable_id == MdxTexture::kTeamGlow)
      continue;
    const std::string path = path_of(texture, type);
    const Blend blend = kBlends.at(static_cast<size_t>(layer.filter));
    // Whether a glow is drawn at all depends on its picture.
    ModelPart part{{},
                   !path.empty() && (has_pictures || blend == Blend::kAdded) ? picture(path) : nullptr,
                   blend,
                   layer.is_two_sided,
                   texture.repeats};
    ModelVertex look{.colour = to_rgba(tint * 255.0F, 255 * layer.alpha * geoset.alpha),
                     .glow = static_cast<uint8_t>(layer.is_unlit || part.blend == Blend::kAdded ? 255 : 0)};
    if (texture.replaceable_id == MdxTexture::kTeamColour) {
      look.owner_share = 255;
      look.glow = 0;
    } else if (!part.picture) {
      if (part.blend == Blend::kAdded) continue;  // a glow of one colour would be a bright board
      look.colour = to_rgba(tint * to_vec3(plausible_colour(path, type)), look.colour.a);
      look.glow = 0;
      // Over the owner's colour, a picture lets it show through in places. Without the picture, the two are mixed.
      for (ModelVertex& below : std::span(mesh.vertices).subspan(first)) {
        if (below.owner_share > 0) std::tie(below.colour, below.owner_share) = std::pair(look.colour, uint8_t{110});
      }
      if (mesh.vertices.size() > first) continue;
      const bool is_foliage =
          part.blend != Blend::kOpaque && look.colour.g > look.colour.r && look.colour.g > look.colour.b;
      if (is_foliage) part.picture = ragged_picture();
      part.blend = is_foliage ? Blend::kCutOut : Blend::kOpaque;
    }
    if (part.blend == Blend::kOpaque && look.colour.a < 250) part.blend = Blend::kBlended;
    add_layer(geoset, look, std::move(part), mesh);
  }
}

std::optional<ObjectModel> ModelFinder::find(const ModelRecipe& recipe, bool has_pictures) const {
  const std::optional<Mdx> mdx = decode(find_file(recipe));
  if (!mdx) return std::nullopt;
  ModelMesh mesh;
  for (const MdxGeoset& geoset : mdx->geosets) {
    if (geoset.is_shown() && !geoset.indices.empty()) add_geoset(*mdx, geoset, *recipe.type, has_pictures, mesh);
  }
  ObjectModel model;
  if (!mesh.parts.empty()) model.meshes.push_back(std::move(mesh));
  return model;
}

std::vector<std::string> ModelFinder::missing_imports(const ModelRecipe& recipe) const {
  const ObjectType& type = *recipe.type;
  const std::optional<GameFiles::File> file = find_file(recipe);
  // Makers name a file that does not exist on purpose, to have no model.
  const bool is_wanted = type.has_own_model && !type.is_invisible() && !may_be_stock(type.model);
  if (!file) return is_wanted ? std::vector{to_utf8(type.model) + ".mdx"} : std::vector<std::string>();
  std::vector<std::string> missing;
  const Mdx mdx = decode(file).value_or(Mdx());
  for (const MdxGeoset& geoset : mdx.geosets) {
    for (const MdxLayer& layer : geoset.layers) {
      const std::string path =
          layer.texture >= 0 && geoset.is_shown() ? path_of(mdx.textures[layer.texture], type) : "";
      if (!path.empty() && !may_be_stock(path) && !picture(path)) missing.push_back(to_utf8(path) + ".blp");
    }
  }
  return missing;
}

Warnings ModelFinder::warnings() const {
  Warnings all = log_.all();
  const std::lock_guard lock(mutex_);
  all.insert(all.end(), map_.game_files->warnings.begin(), map_.game_files->warnings.end());
  return all;
}

}  // namespace overland::warcraft
