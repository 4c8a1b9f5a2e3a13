#include "engine/sources/daggerfall/model_archive.h"

#include <set>

#include <fmt/core.h>

namespace overland::daggerfall {
namespace {

Box bounds_of(const std::vector<Face>& faces) {
  Box bounds{glm::dvec3(HUGE_VAL), glm::dvec3(-HUGE_VAL)};
  for (const Face& face : faces) {
    for (const FaceCorner& corner : face.corners) {
      const glm::dvec3 point(corner.position[0], corner.position[1], corner.position[2]);
      bounds = bounds.joined({point, point});
    }
  }
  return bounds;
}

}  // namespace

void take_models(ByteSpan archive, const std::string& file, Landscape& landscape) {
  constexpr const char* kConsequence = "buildings among them are drawn as boxes, and the rest left out";
  std::unordered_map<uint32_t, ByteSpan> records;
  for (const BsaRecord& record : decode_bsa(archive, file, BsaKind::kNumbered))
    records.emplace(record.id, record.bytes);
  landscape.models_file = file;
  landscape.stored_models = records.size();
  std::set<uint32_t> used;
  for (const auto& [name, block] : landscape.blocks) {
    for (const BlockModel& model : block.models) used.insert(model.id);
  }
  std::vector<uint32_t> missing;
  Warnings faults;
  for (const uint32_t id : used) {
    const auto record = records.find(id);
    if (record == records.end()) {
      missing.push_back(id);
      continue;
    }
    warn_on_error(faults, [&] {
      const ByteSpan bytes = record->second;
      const Box bounds = bounds_of(decode_model(bytes, id, fmt::format("{}: model {}", file, id)));
      landscape.models.emplace(id, StoredModel{{bytes.begin(), bytes.end()}, bounds});
    });
  }
  if (!faults.empty()) {
    landscape.warnings.push_back(
        fmt::format("{}; {} of its models cannot be read; {}", faults[0], faults.size(), kConsequence));
    landscape.unread.push_back(landscape.warnings.back());
  }
  if (!missing.empty()) {
    landscape.warnings.push_back(fmt::format("{}: lacks {} of the models that blocks use, such as {}; {}", file,
                                             missing.size(), missing[0], kConsequence));
  }
}

}  // namespace overland::daggerfall
