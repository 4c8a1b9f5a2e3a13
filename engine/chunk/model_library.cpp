#include "engine/chunk/model_library.h"

#include <set>

#include <glm/geometric.hpp>
#include <meshoptimizer.h>

#include "engine/support/colour.h"
#include "engine/support/image_filters.h"

namespace overland {
namespace {

/// By level: the error allowed, as a share of the model's size. Each is about a pixel where its level begins.
constexpr std::array<float, kModelLevels> kErrors{0, 1.0F / 40, 1.0F / 12};
/// By level: a part that keeps more than this is simplified again, without regard for its seams.
constexpr std::array<size_t, kModelLevels> kManyTriangles{SIZE_MAX, 600, 60};

void drop_unused_vertices(ModelMesh& mesh) {
  std::vector<uint32_t> numbers(mesh.vertices.size(), UINT32_MAX);
  std::vector<ModelVertex> kept;
  for (ModelPart& part : mesh.parts) {
    for (uint32_t& index : part.indices) {
      if (numbers.at(index) == UINT32_MAX) {
        numbers[index] = static_cast<uint32_t>(kept.size());
        kept.push_back(mesh.vertices[index]);
      }
      index = numbers[index];
    }
  }
  mesh.vertices = std::move(kept);
  std::erase_if(mesh.parts, [](const ModelPart& part) { return part.indices.empty(); });
}

ModelMesh simplified(ModelMesh mesh, int level) {
  for (ModelPart& part : mesh.parts) {
    const float* positions = &mesh.vertices[0].position.x;
    std::vector<uint32_t>& all = part.indices;
    std::vector<uint32_t> fewer(all.size());
    fewer.resize(meshopt_simplify(fewer.data(), all.data(), all.size(), positions, mesh.vertices.size(),
                                  sizeof(ModelVertex), 0, kErrors.at(level), 0, nullptr));
    if (const size_t most = 3 * kManyTriangles.at(level); fewer.size() > most) {
      all = fewer;
      fewer.resize(meshopt_simplifySloppy(fewer.data(), all.data(), all.size(), positions, mesh.vertices.size(),
                                          sizeof(ModelVertex), most, 2 * kErrors.at(level), nullptr));
    }
    all = std::move(fewer);
  }
  drop_unused_vertices(mesh);
  return mesh;
}

void measure_look(DrawnModel& model) {
  const ModelMesh& mesh = model.levels[0];
  model.bounds = {mesh.vertices[0].position, mesh.vertices[0].position};
  for (const ModelPart& part : mesh.parts) {
    if (part.only_at_night) continue;
    for (const uint32_t index : part.indices)
      model.bounds = model.bounds.joined({mesh.vertices[index].position, mesh.vertices[index].position});
  }
  if (model.faces_viewer) {
    const glm::dvec3 corner = glm::max(-model.bounds.min, model.bounds.max);
    const glm::dvec2 reach(std::max(corner.x, corner.y));
    model.bounds = {{-reach, model.bounds.min.z}, {reach, model.bounds.max.z}};
  }
  glm::vec4 sum(0);
  for (const ModelPart& part : mesh.parts) {
    if (part.blend > ModelPart::Blend::kCutOut) continue;
    glm::vec4 picture = part.picture ? mean_colour(*part.picture) / 255.0F : glm::vec4(1);
    if (part.blend == ModelPart::Blend::kOpaque) picture.a = 1;
    for (size_t i = 0; i + 2 < part.indices.size(); i += 3) {
      const auto corner = [&](size_t k) -> const ModelVertex& { return mesh.vertices[part.indices[i + k]]; };
      const glm::vec3 across =
          glm::cross(corner(1).position - corner(0).position, corner(2).position - corner(0).position);
      const float area = (part.is_two_sided ? std::abs(across.z) : std::max(across.z, 0.0F)) / 2 * picture.a;
      const glm::vec3 colour =
          (to_vec3(corner(0).colour) + to_vec3(corner(1).colour) + to_vec3(corner(2).colour)) / 3.0F;
      sum += glm::vec4(colour * glm::vec3(picture), 1) * area;
    }
  }
  const glm::vec2 size = model.bounds.footprint().size();
  model.colour = to_rgba(glm::vec3(sum) / std::max(sum.a, 1e-6F));
  model.solidity = std::min(sum.a / std::max(size.x * size.y, 1e-6F), 1.0F);
}

size_t bytes_of(const DrawnModel& model) {
  std::set<const Image*> pictures;
  size_t sum = 0;
  for (const ModelMesh& mesh : model.levels) {
    sum += mesh.vertices.size() * sizeof(ModelVertex);
    for (const ModelPart& part : mesh.parts) {
      sum += part.indices.size() * sizeof(uint32_t);
      // A picture that models share is kept once, so each is charged its share.
      if (part.picture && pictures.insert(part.picture.get()).second)
        sum += part.picture->bytes() / std::max<size_t>(part.picture.use_count() / (kModelLevels + 1), 1);
    }
  }
  return 2 * sum;
}

DrawnModel prepare(const ObjectModel& given) {
  DrawnModel model;
  model.lamp_reach = given.lamp_reach;
  model.faces_viewer = given.faces_viewer;
  for (size_t level = 0; level < kModelLevels && !given.meshes.empty(); ++level) {
    ModelMesh& mesh = model.levels.at(level);
    if (level > 0 && given.meshes.size() == 1) {
      mesh = simplified(model.levels[0], static_cast<int>(level));
    } else {
      drop_unused_vertices(mesh = given.meshes[std::min(level, given.meshes.size() - 1)]);
    }
    if (mesh.vertices.empty()) break;
  }
  model.is_empty = model.levels[0].vertices.empty();
  if (!model.is_empty) measure_look(model);
  return model;
}

void economise(DrawnModel& model) {
  constexpr int kSide = 16;
  for (ModelPart& part : model.levels.back().parts) {
    if (part.picture) part.picture = std::make_shared<Image>(resized(*part.picture, kSide, kSide));
  }
  std::fill(model.levels.begin(), model.levels.end() - 1, model.levels.back());
}

}  // namespace

std::shared_ptr<const DrawnModel> ModelLibrary::get(int number) const {
  std::unique_lock lock(mutex_);
  Slot& slot = slots_[number];
  lock.unlock();
  const std::lock_guard making(slot.mutex);
  if (std::shared_ptr<const DrawnModel> model = slot.model.lock()) return model;
  auto made = std::make_unique<DrawnModel>(prepare(*objects_.model(number)));
  if (bytes_ + bytes_of(*made) > budget_) {
    economise(*made);
    has_held_back_ = true;
  }
  bytes_ += made->bytes = bytes_of(*made);
  std::shared_ptr<const DrawnModel> model(made.release(), [this](const DrawnModel* unused) {
    bytes_ -= unused->bytes;
    delete unused;
  });
  slot.model = model;
  lock.lock();
  spared_.push_back(model);
  if (bytes_ > budget_ / 2) spared_.clear();
  return model;
}

}  // namespace overland
